package main

var lynch = []entry{}
