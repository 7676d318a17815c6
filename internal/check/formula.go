package check

import (
	"errors"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"strings"
)

// evaluate computes a Go constant expression in n and m.
func (p *plan) evaluate(formula string) (int, error) {
	const maxBytes = 1000
	if len(formula) > maxBytes {
		return 0, fmt.Errorf("a formula may have at most %d characters", maxBytes)
	}
	if strings.Contains(formula, "^") {
		return 0, errors.New("^ is not a power in Go; write n*n")
	}
	scope := types.NewPackage("formula", "formula")
	for name, value := range map[string]int{"n": p.processes(), "m": p.workload.Words} {
		scope.Scope().Insert(types.NewConst(token.NoPos, scope, name, types.Typ[types.UntypedInt], constant.MakeInt64(int64(value))))
	}
	result, err := types.Eval(token.NewFileSet(), scope, token.NoPos, formula)
	if err == nil && result.Value != nil && constant.ToInt(result.Value).Kind() == constant.Int {
		if value, exact := constant.Int64Val(constant.ToInt(result.Value)); exact && value >= math.MinInt32 && value <= math.MaxInt32 {
			return int(value), nil
		}
		return 0, errors.New("the number is too large")
	}
	return 0, errors.New("use a whole-number formula in n and m, such as 2*n*(n+1)")
}
