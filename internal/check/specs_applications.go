package check

var applicationBinders = []binder{}
