package main

var traeffSnapshots = []entry{}
