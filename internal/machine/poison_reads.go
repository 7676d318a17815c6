package machine

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// onlyReads recognises the load of a value through which nothing can be changed.
func onlyReads(in ssa.Instruction) bool {
	load, ok := in.(*ssa.UnOp)
	if !ok || load.Op != token.MUL {
		return false
	}
	_, isBasic := load.Type().Underlying().(*types.Basic)
	return isBasic || types.Identical(load.Type().Underlying(), errorInterface) || onlyMatches(load) ||
		isBasicSlice(load.Type()) && keepsElements(load, map[ssa.Value]bool{})
}

// onlyMatches recognises a regular expression that is used for nothing but
// matching, as the ones that validate names are.
func onlyMatches(v ssa.Value) bool {
	for _, use := range *v.Referrers() {
		switch use := use.(type) {
		case *ssa.DebugRef:
		case *ssa.Call:
			f := use.Call.StaticCallee()
			if f == nil || packagePath(f) != "regexp" || f.Signature.Recv() == nil || use.Call.Args[0] != v ||
				!strings.HasPrefix(f.Name(), "Match") && !strings.HasPrefix(f.Name(), "Find") {
				return false
			}
		default:
			return false
		}
	}
	return true
}

func isBasicSlice(typ types.Type) bool {
	slice, ok := typ.Underlying().(*types.Slice)
	if !ok {
		return false
	}
	_, ok = slice.Elem().Underlying().(*types.Basic)
	return ok
}

// keepsElements reports whether a slice of basic values, or the address of one of
// them, is provably neither written through nor stored.
func keepsElements(v ssa.Value, seen map[ssa.Value]bool) bool {
	if seen[v] {
		return true
	}
	seen[v] = true
	return !slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.DebugRef, *ssa.UnOp, *ssa.BinOp:
			return false
		case *ssa.Slice, *ssa.IndexAddr, *ssa.Phi:
			return !keepsElements(use.(ssa.Value), seen)
		case *ssa.Call:
			return !callKeepsElements(&use.Call, v, seen)
		}
		return true
	})
}

func callKeepsElements(call *ssa.CallCommon, v ssa.Value, seen map[ssa.Value]bool) bool {
	if b, ok := call.Value.(*ssa.Builtin); ok {
		name := b.Name()
		return name == "len" || name == "cap" || (name == "copy" || name == "append") && call.Args[0] != v
	}
	f := call.StaticCallee()
	if f == nil || f.Pkg == nil {
		return false
	}
	f.Pkg.Build()
	for i, arg := range call.Args {
		if arg == v && (len(f.Blocks) == 0 || !keepsElements(f.Params[i], seen)) {
			return false
		}
	}
	return true
}
