// Package runner is the main loop of a compiled replay.
package runner

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"

	"snapcheck.native/prim"
	"snapcheck.native/protocol"
)

// Main makes the moves in the file that its first argument names. It writes a
// report of each to the second at once, so that a crash loses none.
func Main(construct func() (object, err any)) {
	text, err := os.ReadFile(os.Args[1])
	must(err)
	var moves []protocol.Move
	must(json.Unmarshal(text, &moves))
	out, err := os.Create(os.Args[2])
	must(err)
	object, failure := construct()
	must(failure)

	threads := map[int]*prim.Thread{}
	for _, m := range moves {
		if threads[m.Process] == nil {
			threads[m.Process] = prim.Start(m.Process, func(call protocol.Move) protocol.Report { return operate(object, call) })
		}
		report, fits := threads[m.Process].Take(m)
		if !fits {
			return
		}
		must(json.NewEncoder(out).Encode(report))
	}
}

func must(err any) {
	if err != nil {
		panic(err)
	}
}

// operate runs one operation. What its results refer to is read at the return move.
func operate(object any, call protocol.Move) (report protocol.Report) {
	defer func() {
		if value := recover(); value != nil {
			report = describePanic(value)
		}
	}()
	method := reflect.ValueOf(object).MethodByName(call.Method)
	args := make([]reflect.Value, len(call.Args))
	for i, number := range call.Args {
		args[i] = reflect.New(method.Type().In(i)).Elem()
		fill(args[i], number)
	}
	invoke := method.Call
	if method.Type().IsVariadic() {
		invoke = method.CallSlice
	}
	results := invoke(args)
	texts := make([]string, len(results))
	for i, result := range results {
		texts[i] = errorText(result)
	}
	prim.Stop(protocol.Report{Next: protocol.Return})

	var d describer
	for i, result := range results {
		if texts[i] == "" {
			texts[i] = d.value(result)
		}
	}
	return protocol.Report{Next: protocol.Call, Text: strings.Join(texts, ", "), Vague: d.vague}
}

// errorText is "" unless the result is an interface that holds an error.
func errorText(result reflect.Value) string {
	err, isError := result.Interface().(error)
	switch {
	case !isError || result.Kind() != reflect.Interface:
		return ""
	case result.Elem().Kind() == reflect.Pointer && result.Elem().IsNil():
		return `error("<nil>")`
	}
	return fmt.Sprintf("error(%q)", err.Error())
}

func describePanic(value any) protocol.Report {
	r := protocol.Report{Next: protocol.Panic}
	prim.Unscheduled(func() { r.Text = fmt.Sprint(value) })
	switch value.(type) {
	case string, error, fmt.Stringer:
	default:
		r.Vague = true
	}
	return r
}
