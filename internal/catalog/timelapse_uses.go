package main

var timeLapseUses = []entry{}
