package load

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
)

// operations lists the exported methods of typ in source order, without those
// that an embedded lock or atomic brings along.
func operations(fset *token.FileSet, typ types.Type) []Method {
	selections := slices.Collect(types.NewMethodSet(typ).Methods())
	selections = slices.DeleteFunc(selections, func(s *types.Selection) bool {
		pkg, promoted := s.Obj().Pkg(), len(s.Index()) > 1
		return !s.Obj().Exported() || promoted && pkg != nil && (pkg.Path() == "sync" || pkg.Path() == "sync/atomic")
	})
	slices.SortStableFunc(selections, func(a, b *types.Selection) int {
		p, q := fset.Position(a.Obj().Pos()), fset.Position(b.Obj().Pos())
		return cmp.Or(cmp.Compare(p.Filename, q.Filename), cmp.Compare(p.Offset, q.Offset))
	})

	methods := make([]Method, len(selections))
	for i, s := range selections {
		signature := s.Type().(*types.Signature)
		methods[i] = Method{Name: s.Obj().Name(), Signature: signature}
		for param := range signature.Params().Variables() {
			name := param.Name()
			if name == "_" {
				name = ""
			}
			methods[i].Params = append(methods[i].Params, name)
		}
	}
	return methods
}
