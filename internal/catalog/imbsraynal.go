package main

var imbsRaynal = []entry{}
