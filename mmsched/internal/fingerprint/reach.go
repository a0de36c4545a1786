package fingerprint

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strings"
)

// reach collects the declarations that some code depends on.
type reach struct {
	pkg   *sourcePackage
	given []string
	// settling has the variables whose initial values are being followed.
	settling map[types.Object]bool

	nodes     map[ast.Node]bool
	imports   []string
	unsettled []string
	outside   []string
	receives  bool // from a channel
}

func newReach(pkg *sourcePackage, given []string) *reach {
	return &reach{pkg: pkg, given: given, settling: map[types.Object]bool{}, nodes: map[ast.Node]bool{}}
}

func (r *reach) visit(node ast.Node) {
	if node == nil || r.nodes[node] {
		return
	}
	r.nodes[node] = true
	r.imports = append(r.imports, r.pkg.importsAt(node.Pos(), true)...)
	selected := map[*ast.Ident]bool{}
	for part := range ast.Preorder(node) {
		switch part := part.(type) {
		case *ast.UnaryExpr:
			r.receives = r.receives || part.Op == token.ARROW
		case *ast.SelectorExpr:
			selected[part.Sel] = true
			if prefix, ok := part.X.(*ast.Ident); ok {
				r.notePrefixed(prefix, part.Sel.Name)
			}
		case *ast.AssignStmt:
			if part == node { // its other variables, such as err, are not read
				for _, target := range part.Lhs {
					selected[base(target)] = true
				}
			}
		case *ast.Ident:
			if object := r.pkg.object(part); object != nil && !selected[part] && (object.Pos() < node.Pos() || object.Pos() >= node.End()) {
				r.follow(object)
			}
		}
	}
}

func (r *reach) notePrefixed(prefix *ast.Ident, name string) {
	switch object := r.pkg.object(prefix).(type) {
	case nil: // a package that is not named after its path, so it could be any
		r.imports = append(r.imports, r.pkg.importsAt(prefix.Pos(), false)...)
	case *types.PkgName:
		pkg := object.Imported().Path()
		if pkg == "flag" || pkg == path.Join(toolkitPath, "taskio") && strings.HasPrefix(name, "Read") ||
			pkg == "os" && slices.Contains([]string{"Args", "Getenv", "LookupEnv", "Open", "ReadDir", "ReadFile"}, name) {
			r.outside = append(r.outside, path.Base(pkg)+"."+name)
		}
	}
}

func (r *reach) follow(object types.Object) {
	switch object := object.(type) {
	case *types.PkgName:
		r.imports = append(r.imports, object.Imported().Path())
	case *types.Var:
		if !object.IsField() && !slices.Contains(r.given, object.Name()) && !r.settle(object) {
			r.unsettled = append(r.unsettled, object.Name())
		}
	case *types.TypeName:
		r.visit(r.pkg.declarations[object])
		for _, method := range r.pkg.methods[object.Name()] {
			r.visit(method)
		}
	default:
		r.visit(r.pkg.declarations[object])
	}
}

// settle reports whether the source alone gives a variable its value, and if so
// adds that source.
func (r *reach) settle(variable *types.Var) bool {
	declaration := r.pkg.declarations[variable]
	if declaration == nil || r.pkg.written[variable] {
		return false
	}
	if r.nodes[declaration] || r.settling[variable] {
		return true
	}
	r.settling[variable] = true
	defer delete(r.settling, variable)
	value := newReach(r.pkg, r.given)
	value.settling = r.settling
	value.visit(declaration)
	if value.receives || len(value.unsettled) > 0 || slices.ContainsFunc(value.imports, seesOutside) {
		return false
	}
	maps.Copy(r.nodes, value.nodes)
	r.imports = append(r.imports, value.imports...)
	return true
}

// seesOutside reports whether a package may return what no source says: the
// content of a file, an argument, the time.
func seesOutside(pkg string) bool {
	if isToolkit(pkg) {
		return path.Base(pkg) == "taskio"
	}
	return !slices.Contains([]string{"cmp", "context", "errors", "fmt", "maps", "math", "math/big", "math/bits", "slices", "sort", "strconv", "strings"}, pkg)
}
