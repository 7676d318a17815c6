package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"runtime"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// sizes are those of the machine that the checker runs on.
var sizes = types.SizesFor("gc", runtime.GOARCH)

// Load reads, type-checks and compiles the target. An error is one message for
// the user, and starts with file:line:column where there is one.
func Load(ctx context.Context, r Request) (program *Program, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			program, err = nil, fmt.Errorf("%s: cannot compile: %v", r.Target, failure)
		}
	}()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	l := &loader{fset: token.NewFileSet()}
	var t *target
	var units []*unit
	if r.Bundle != nil {
		t, units, err = l.checkBundle(ctx, r.Bundle)
	} else if t, err = l.openTarget(r); err == nil {
		units, err = l.checkTarget(ctx, t)
	}
	if err != nil {
		return nil, err
	}

	object, model, err := findConstructors(t, r)
	if err != nil {
		return nil, err
	}
	program = l.compile(units)
	program.Directives, program.Bundle = t.directives, bundleOf(t, units)
	program.Object = object.object(program.Main)
	if model != nil {
		program.Model = new(model.object(program.Main))
	}
	return program, nil
}

// loader holds what every stage of one Load shares.
type loader struct {
	fset *token.FileSet
}

// checkTarget type-checks the target and all that it imports, and returns them
// with each after its imports. It runs the go command only if it has to.
func (l *loader) checkTarget(ctx context.Context, t *target) ([]*unit, error) {
	units, err := l.checkAll(ctx, t.main, l.findEmbedded)
	if err != nil && mayNeedToolchain(t.main, err) {
		if !haveToolchain() {
			return nil, explainMissingToolchain(err)
		}
		var find finder
		if find, err = l.toolchainFinder(ctx, t); err != nil {
			return nil, err
		}
		units, err = l.checkAll(ctx, t.main, find)
	}
	if typeErr, ok := errors.AsType[types.Error](err); ok && t.siblingMayDeclare(typeErr) {
		return nil, fmt.Errorf("%w (only this file was loaded; to include the files beside it, pass the folder %s)", err, displayName(t.dir))
	}
	return units, err
}

// findConstructors adds the generated constructors to the checked package.
// The model's is nil unless the specification names one.
func findConstructors(t *target, r Request) (object, model *constructor, err error) {
	spec := t.setting("spec", r.Spec)
	if name, ok := strings.CutPrefix(spec.text, "model:"); ok {
		spec.text = strings.TrimSpace(name)
		if spec.text == "" {
			return nil, nil, spec.errorf("model: needs the name of a function or type after it")
		}
		if model, err = namedConstructor(t.main, spec); err != nil {
			return nil, nil, err
		}
		if err := model.generate(t.main, "Model"); err != nil {
			return nil, nil, err
		}
	}
	if choice := t.setting("new", r.New); choice.text != "" {
		object, err = namedConstructor(t.main, choice)
	} else {
		object, err = defaultConstructor(t, model)
	}
	if err != nil {
		return nil, nil, err
	}
	return object, model, object.generate(t.main, "New")
}

// compile creates every package, but builds only the last, the checked one.
func (l *loader) compile(units []*unit) *Program {
	// Building serially keeps a panic in the builder on this goroutine.
	p := &Program{Fset: l.fset, Sizes: sizes, Linked: map[string]string{}, SSA: ssa.NewProgram(l.fset, ssa.InstantiateGenerics|ssa.BuildSerially)}
	p.SSA.CreatePackage(types.Unsafe, nil, nil, true)
	main := units[len(units)-1]
	for _, u := range inInitialisationOrder(units) {
		pkg := p.SSA.CreatePackage(u.types, u.syntax, u.info, u != main)
		if u.standard && !u.model && isOpaque(u.path) {
			p.noteSetAtStart(u)
		}
		if u.standard {
			continue
		}
		pkg.SetDebugMode(true)
		p.Packages = append(p.Packages, pkg)
		for i, file := range u.files {
			file.Main, file.Package, file.GoVersion = u == main, u.path, u.info.FileVersions[u.syntax[i]]
			p.Files = append(p.Files, file)
			p.noteLinked(file)
		}
	}
	p.Main = p.Packages[len(p.Packages)-1]
	p.Main.Build()
	return p
}

// setting is the value of a flag or of its directive.
type setting struct {
	text   string
	origin string // the flag, or the directive's position
}

func (s setting) errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %s", s.origin, fmt.Sprintf(format, args...))
}

// setting returns the flag if it is set, and otherwise the last directive of
// that name, so that a --with file overrides the package.
func (t *target) setting(name, flag string) setting {
	var s setting
	for _, d := range t.directives {
		if d.Name == name && flag == "" {
			s = setting{d.Value, d.Pos.String()}
		}
	}
	return setting{cmp.Or(strings.TrimSpace(flag), s.text), cmp.Or(s.origin, "--"+name+" "+flag)}
}
