package panel

import "github.com/nullstep-go/nullstep/scenes/typed"

// syntaxLists say what may be typed. docs/typed-problems.md has the whole language.
func syntaxLists() []Control {
	list := func(label string, rows ...[2]string) Control {
		table := Table{Label: label}
		for _, row := range rows {
			table.Rows = append(table.Rows, Row{Cells: row[:]})
		}
		return Col(heading(label), table)
	}
	return []Control{
		Across(
			list("A problem",
				[2]string{"minimize …", "or maximize, min, max"},
				[2]string{"subject to …", "or s.t.; commas or lines between"},
				[2]string{"x + y <= 1", "also >=, = and 0 <= x <= 5"},
				[2]string{"x, y >= 0", "several variables at once"},
				[2]string{"field (x, y) -> (y, -x)", "a monotone field: a game or a rotation"},
				[2]string{"u, cost, θ, x2", "any names; they are free unless bounded"},
				[2]string{"2x, 3(x + 1), x*y, x^2", "or pasted: − ≤ ≥ · ² √"},
				[2]string{"|x| @C", "places a term in A, C, F1 or F2"},
				[2]string{"# words", "a comment"}),
			list("Powers and products",
				[2]string{"t^2, t^4, |t|^1.5, 2^t", "convex"},
				[2]string{"x^2 + x*y + y^2", "convex if its matrix says so"},
				[2]string{"log(exp(a) + exp(b))", "convex"},
				[2]string{"t*log(t), t^1.5", "convex, for t ≥ 0"},
				[2]string{"1/t, t^3, x^2/t", "convex, given t >= 0"},
				[2]string{"t^0.3", "concave, for t ≥ 0"},
				[2]string{"sqrt(x*y)", "concave, given x, y >= 0"})),
		Col(heading("Functions"), functionTable()),
		hint("", "Minimize a sum of convex terms, or maximize one of concave terms. The smaller side of a constraint "+
			"must be convex, and an equation linear. "+
			"The limits are 200 variables, 20,000 bytes and 50 levels of nesting."),
	}
}

// functionTable has a row for each function.
func functionTable() Table {
	table := Table{Label: "Functions"}
	for _, f := range typed.Builtins() {
		table.Rows = append(table.Rows, Row{Cells: []string{f.Usage, f.Meaning, f.Rule}})
	}
	return table
}
