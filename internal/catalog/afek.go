package main

var afek = []entry{}
