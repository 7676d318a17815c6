package check

var weakSnapshotBinders = []binder{}
