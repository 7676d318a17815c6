package runner

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// describer writes a value out deeply, in the notation of a trace.
type describer struct {
	path  []followed // the pointers being followed
	vague bool       // it met something that reflection cannot see through
}

type followed struct {
	address uintptr
	typ     reflect.Type
}

func (d *describer) value(v reflect.Value) string {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat() && v.Float() == 0:
		return "0" // of either sign
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
	case kind == reflect.String:
		return strconv.Quote(v.String())
	case kind == reflect.Struct:
		return d.record(v)
	case kind == reflect.Array || kind == reflect.Slice:
		texts := make([]string, v.Len())
		for i := range texts {
			texts[i] = d.value(v.Index(i))
		}
		return "[" + strings.Join(texts, " ") + "]"
	case kind != reflect.Map && v.IsZero():
		return "nil"
	case kind == reflect.Interface:
		return d.dynamic(v.Elem())
	case kind == reflect.Pointer || kind == reflect.Map:
		return d.reference(v)
	}
	d.vague = true
	return v.Type().String()
}

func (d *describer) record(v reflect.Value) string {
	t := v.Type()
	switch path := t.PkgPath(); {
	case path == "snapcheck.native/atomic" || path == "sync/atomic":
		return d.value(v.Field(v.NumField() - 1))
	case path == "snapcheck.native/mem" && strings.HasPrefix(t.Name(), "Register["):
		if v.Field(0).IsNil() {
			return d.value(reflect.Zero(t.Field(0).Type.Elem()))
		}
		return d.value(v.Field(0).Elem())
	}
	var texts []string
	for i := range v.NumField() {
		if name := t.Field(i).Name; name != "_" {
			texts = append(texts, name+":"+d.value(v.Field(i)))
		}
	}
	return "{" + strings.Join(texts, " ") + "}"
}

// dynamic describes the content of an interface.
func (d *describer) dynamic(v reflect.Value) string {
	switch name := typeName(v.Type()); name {
	case "int":
		return d.value(v)
	case "*errors.errorString", "*fmt.wrapError", "*fmt.wrapErrors":
		return "error(" + d.value(v.Elem().Field(0)) + ")"
	default:
		return name + "(" + d.value(v) + ")"
	}
}

func (d *describer) reference(v reflect.Value) string {
	here := followed{v.Pointer(), v.Type()}
	if back := slices.Index(d.path, here); back >= 0 {
		return "^" + strconv.Itoa(len(d.path)-back)
	}
	d.path = append(d.path, here)
	defer func() { d.path = d.path[:len(d.path)-1] }()
	if v.Kind() == reflect.Pointer {
		return "&" + d.value(v.Elem())
	}
	var texts []string
	for entry := v.MapRange(); entry.Next(); {
		texts = append(texts, d.value(entry.Key())+":"+d.value(entry.Value()))
	}
	slices.Sort(texts)
	return "map[" + strings.Join(texts, " ") + "]"
}

// checkedPath is the import path of the copy of the checked package.
const checkedPath = "snapcheck.native/checked"

// typeName leaves the types of the checked package unqualified.
func typeName(t reflect.Type) string {
	switch kind := t.Kind(); {
	case t.Name() != "":
		name := t.String()
		if t.PkgPath() == checkedPath {
			name = t.Name()
		}
		return strings.NewReplacer(checkedPath+".", "", ",", ", ").Replace(name)
	case kind == reflect.Pointer:
		return "*" + typeName(t.Elem())
	case kind == reflect.Slice:
		return "[]" + typeName(t.Elem())
	case kind == reflect.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), typeName(t.Elem()))
	case kind == reflect.Map:
		return "map[" + typeName(t.Key()) + "]" + typeName(t.Elem())
	}
	return t.String()
}
