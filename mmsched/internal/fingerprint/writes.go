package fingerprint

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
)

// noteWrites marks the variables that node may change.
func (p *sourcePackage) noteWrites(node ast.Node) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		p.write(node.Lhs...)
	case *ast.IncDecStmt:
		p.write(node.X)
	case *ast.RangeStmt:
		p.write(node.Key, node.Value)
	case *ast.UnaryExpr:
		if node.Op == token.AND {
			p.write(node.X)
		}
	case *ast.SelectorExpr:
		if method, ok := p.info.Uses[node.Sel].(*types.Func); ok && method.Signature().Recv() != nil {
			if _, byPointer := method.Signature().Recv().Type().(*types.Pointer); byPointer {
				p.write(node.X)
			}
		}
	case *ast.ExprStmt:
		// A call whose result is dropped is there for its effects.
		if call, ok := node.X.(*ast.CallExpr); ok && !p.onlyPrints(call) {
			if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
				p.write(selector.X)
			}
			p.write(slices.DeleteFunc(slices.Clone(call.Args), p.isCopied)...)
		}
	}
}

func (p *sourcePackage) write(targets ...ast.Expr) {
	for _, target := range targets {
		if name := base(target); name != nil {
			p.written[p.object(name)] = true
		}
	}
}

func (p *sourcePackage) onlyPrints(call *ast.CallExpr) bool {
	name := base(call.Fun)
	if name == nil {
		return false
	}
	imported, ok := p.object(name).(*types.PkgName)
	return ok && slices.Contains([]string{"fmt", "log", path.Join(toolkitPath, "show")}, imported.Imported().Path())
}

// isCopied reports whether an argument is known to be out of the callee's reach.
func (p *sourcePackage) isCopied(argument ast.Expr) bool {
	name := base(argument)
	if name == nil || p.object(name) == nil {
		return true
	}
	switch kind := p.object(name).Type().Underlying().(type) {
	case *types.Basic:
		return kind.Kind() != types.Invalid
	case *types.Signature:
		return true
	}
	return false
}

// base returns x for x, *x, x.f, x[i] and their like, and otherwise nil.
func base(expr ast.Expr) *ast.Ident {
	switch expr := expr.(type) {
	case *ast.Ident:
		return expr
	case *ast.SelectorExpr:
		return base(expr.X)
	case *ast.IndexExpr:
		return base(expr.X)
	case *ast.IndexListExpr:
		return base(expr.X)
	case *ast.SliceExpr:
		return base(expr.X)
	case *ast.StarExpr:
		return base(expr.X)
	case *ast.ParenExpr:
		return base(expr.X)
	}
	return nil
}
