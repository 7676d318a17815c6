package p

func NewA() {} // want "several constructors \(NewA, NewB\).*--new"

func NewB() {}

func Newest() {}
