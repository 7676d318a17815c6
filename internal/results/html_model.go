package results

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
)

// pageModel is a trace as the page's scripts read it. Its parts refer to each
// other by index, and a nil index means none.
type pageModel struct {
	Processes   int             `json:"processes"`
	Events      []pageEvent     `json:"events"` // in the order of time
	Operations  []pageOperation `json:"operations"`
	Registers   []pageRegister  `json:"registers"`
	Files       []pageFile      `json:"files"`
	Cycle       *int            `json:"cycle,omitempty"` // the first event that repeats
	Panic       string          `json:"panic"`
	CountsSteps bool            `json:"countsSteps"` // the point of the trace is an operation's length
}

type eventKind string

const (
	callEvent   eventKind = "call"
	returnEvent eventKind = "return"
	readEvent   eventKind = "read"
	writeEvent  eventKind = "write"
	updateEvent eventKind = "update" // reads and writes at once
	waitEvent   eventKind = "wait"
	panicEvent  eventKind = "panic"
)

type pageEvent struct {
	Kind      eventKind   `json:"kind"`
	Time      int         `json:"time"`
	Process   int         `json:"process"`
	Operation int         `json:"operation"`
	Stack     []pageFrame `json:"stack,omitempty"` // innermost first
	*pageAccess
}

type pageAccess struct {
	Verb     string     `json:"verb"`
	Register int        `json:"register"`
	Before   string     `json:"before"`
	After    string     `json:"after"`
	Saw      *int       `json:"saw,omitempty"`
	Racing   bool       `json:"racing,omitempty"`
	Locals   []Variable `json:"locals,omitempty"`
}

type pageOperation struct {
	Process int    `json:"process"`
	Call    string `json:"call"`
	Result  string `json:"result"`
	Steps   int    `json:"steps"`
	Marked  bool   `json:"marked"`
	First   *int   `json:"first"`
	Last    *int   `json:"last,omitempty"`
}

type pageRegister struct {
	Name    string `json:"name"`
	Initial string `json:"initial"`
}

type pageFile struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

type pageFrame struct {
	Function string `json:"function"`
	File     int    `json:"file"`
	Line     int    `json:"line"`
}

func newPageModel(t *Trace) *pageModel {
	m := &pageModel{
		Processes: t.Processes, CountsSteps: t.Witness != "" || t.Property == StepBound,
		Events: []pageEvent{}, Operations: []pageOperation{}, Registers: []pageRegister{},
	}
	for i, op := range t.Operations {
		m.Events = append(m.Events, pageEvent{Kind: callEvent, Time: op.Called, Process: op.Process, Operation: i})
		if op.Returned != 0 {
			m.Events = append(m.Events, pageEvent{Kind: returnEvent, Time: op.Returned, Process: op.Process, Operation: i})
		}
	}
	registers := m.addRegisters(t.Steps)
	accesses := make([]pageAccess, len(t.Steps))
	for i, s := range t.Steps {
		accesses[i] = pageAccess{Verb: s.Verb, Register: registers[s.Register], Before: s.Before, After: s.After, Racing: s.Racing, Locals: s.Locals}
		m.Events = append(m.Events, pageEvent{
			Kind: accessKind(s), Time: s.Time, Process: s.Process, Operation: s.Operation, Stack: m.frames(t, s.Stack), pageAccess: &accesses[i],
		})
	}
	slices.SortFunc(m.Events, func(a, b pageEvent) int { return cmp.Compare(a.Time, b.Time) })

	for i, s := range t.Steps {
		if accessKind(s) != writeEvent {
			accesses[i].Saw = m.eventAt(s.Saw)
		}
	}
	for _, op := range t.Operations {
		m.Operations = append(m.Operations, pageOperation{
			Process: op.Process, Call: op.Call(), Result: op.Result, Steps: op.Steps, Marked: op.Offending,
			First: m.eventAt(op.Called), Last: m.eventAt(op.Returned),
		})
	}
	m.Cycle = m.eventAt(t.CycleFrom)
	m.addPanic(t)
	return m
}

// blindWrite matches the verbs that learn nothing from a register, such as StoreInt64.
var blindWrite = regexp.MustCompile(`(?i)^(write|store|r?unlock)`)

func accessKind(s Step) eventKind {
	switch {
	case s.Waited:
		return waitEvent
	case !s.Writes:
		return readEvent
	case blindWrite.MatchString(s.Verb):
		return writeEvent
	}
	return updateEvent
}

func (m *pageModel) eventAt(time int) *int {
	if i, found := slices.BinarySearchFunc(m.Events, time, func(e pageEvent, time int) int { return cmp.Compare(e.Time, time) }); found {
		return &i
	}
	return nil
}

// addRegisters lists the registers by name, and returns the index of each.
func (m *pageModel) addRegisters(steps []Step) map[string]int {
	initial := map[string]string{}
	for _, s := range slices.Backward(steps) {
		initial[s.Register] = s.Before
	}
	index := map[string]int{}
	for i, name := range slices.Sorted(maps.Keys(initial)) {
		index[name] = i
		m.Registers = append(m.Registers, pageRegister{Name: name, Initial: initial[name]})
	}
	return index
}

// frames converts a stack, and adds the files that it mentions.
func (m *pageModel) frames(t *Trace, stack []Frame) (frames []pageFrame) {
	for _, f := range stack {
		file := slices.IndexFunc(m.Files, func(known pageFile) bool { return known.Name == f.File })
		if file < 0 {
			file = len(m.Files)
			m.Files = append(m.Files, pageFile{Name: f.File, Text: t.Sources[f.File]})
		}
		frames = append(frames, pageFrame{Function: f.Function, File: file, Line: f.Line})
	}
	return frames
}

// addPanic makes a panic the last event, so that it can be stepped to.
func (m *pageModel) addPanic(t *Trace) {
	if t.Panic == nil {
		return
	}
	for _, last := range slices.Backward(m.Events) {
		if last.Process == t.Panic.Process {
			m.Panic = t.Panic.Message
			m.Events = append(m.Events, pageEvent{
				Kind: panicEvent, Time: m.Events[len(m.Events)-1].Time + 1, Process: last.Process, Operation: last.Operation,
				Stack: m.frames(t, []Frame{{Position: t.Panic.Position}}),
			})
			return
		}
	}
}
