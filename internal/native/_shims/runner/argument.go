package runner

import (
	"reflect"
	"strconv"
)

const sliceArgument = 2 // elements

// fill builds an argument as the interpreter does: every word gets the number.
func fill(v reflect.Value, number int64) {
	v = reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem() // it may be an unexported field
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(number&1 == 1)
	case v.CanInt():
		v.SetInt(number)
	case v.CanUint():
		v.SetUint(uint64(number))
	case v.CanFloat():
		v.SetFloat(float64(number))
	case kind == reflect.String && number != 0:
		v.SetString(strconv.FormatInt(number, 10))
	case kind == reflect.Interface:
		v.Set(reflect.ValueOf(int(number)))
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), number)
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), sliceArgument, sliceArgument))
		}
		for i := range v.Len() {
			fill(v.Index(i), number)
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).Name != "_" {
				fill(v.Field(i), number)
			}
		}
	}
}
