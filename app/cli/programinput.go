package cli

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/scenes/qp"
)

// readProgram gives up the input's data, so that the solve has its memory.
func readProgram(cmd *cobra.Command, flags *solveFlags, in *problemInput) (*qp.Problem, error) {
	parse := qp.ParseWithin
	if flags.relax {
		parse = qp.ParseRelaxed
	}
	problem, err := parse(in.data, max(int(programLimit().bytes), len(in.data)))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", inputName(in.path), err)
	}
	in.data = nil
	runtime.GC() // or the heap would grow to twice what reading needed
	problem.Notes = slices.Concat(in.notes, problem.Notes)
	if cmd.Flags().Changed("maximize") && problem.Maximize != flags.maximize {
		problem.Maximize = flags.maximize
		problem.Notes = append(problem.Notes,
			fmt.Sprintf("the sense was turned round by --maximize=%t", flags.maximize))
	}
	return problem, nil
}
