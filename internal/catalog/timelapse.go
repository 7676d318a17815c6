package main

var timeLapse = []entry{}
