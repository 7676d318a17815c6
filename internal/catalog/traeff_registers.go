package main

var traeffRegisters = []entry{}
