package check

var registerBinders = []binder{}
