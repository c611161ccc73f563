package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/scenes/typed"
	"github.com/nullstep-go/nullstep/solver"
)

const (
	practicalMethod = "practical"
	// practicalSteps is far more than a typed problem with a well-posed solution takes.
	practicalSteps = 20_000
	// tracedRelTol gives the seven digits that are printed, with some to spare.
	tracedRelTol = 1e-10
)

// parseTyped reads a typed problem. An error shows its line, with the place marked.
func parseTyped(data []byte) (*scenes.Scene, error) {
	scene, err := scenes.ParseTyped(data)
	var fault *typed.Error
	if errors.As(err, &fault) && fault.End > 0 {
		return nil, fmt.Errorf("%w\n  %s", err, strings.ReplaceAll(fault.Marked(), "\n", "\n  "))
	}
	return scene, err
}

// wantsPractical reports that nothing asks for a method as it is printed: no parameter, and no picture.
func (f *solveFlags) wantsPractical(cmd *cobra.Command, scene *scenes.Scene) (bool, error) {
	ofMethods := append(paramFlags(), "inner", "stop", "plot")
	given := slices.IndexFunc(ofMethods, cmd.Flags().Changed)
	if f.given.Method == practicalMethod && given >= 0 {
		return false, fmt.Errorf("--%s is not for the practical mode, which sets its own parameters", ofMethods[given])
	}
	unasked := !cmd.Flags().Changed("method") && given < 0 && scene.Params == scenes.Params{}
	return f.given.Method == practicalMethod || unasked, nil
}

// solvePractically lets a typed problem choose how it is solved.
func solvePractically(cmd *cobra.Command, flags *solveFlags, in *problemInput, scene *scenes.Scene) error {
	z0, err := flags.start(cmd, scene)
	if err != nil {
		return err
	}
	if err = checkLimits(flags.settings.Tol, flags.settings.MaxIterations); err != nil {
		return err
	}
	n := len(scene.Typed.Variables)
	files, err := openRunFiles(flags, in.path, run.Spec{Z0: z0[:n]})
	if err != nil {
		return err
	}
	defer files.discard()

	start, progress := time.Now(), startMeter(cmd.ErrOrStderr(), false, "starting")
	settings := files.watching(flags.solverSettings(cmd), progress.residuals(flags.settings.Tol))
	if !cmd.Flags().Changed("max-iter") {
		settings.MaxIterations = practicalSteps
	}
	settings.OnStep = inVariables(n, settings.OnStep)
	var answer typed.Answer
	if flags.trace == "" {
		answer, err = scene.Typed.Solve(cmd.Context(), z0[:n], settings)
	} else {
		answer, err = solveTraced(cmd.Context(), scene.Typed, z0, settings)
	}
	progress.stop()
	if err != nil {
		return err
	}
	report := reportOf(answer.Result, practicalMethod, time.Since(start))
	report.title, report.hasTest, report.Notes = "Algorithm 3 in the practical mode", true, in.notes
	report.addAnswer(scene.Typed, answer)
	return outcome(answer.Status, report.print(cmd.OutOrStdout(), flags.json), files.commitTrace(answer.Status))
}

// solveTraced runs the practical mode, whose steps are what a trace is of. If they do not reach the
// answer, it is found as it is without a trace.
func solveTraced(ctx context.Context, p *typed.Problem, z0 []float64,
	settings solver.Settings) (typed.Answer, error) {
	if settings.Tol == 0 {
		settings.Tol, settings.RelTol = solver.DefaultTol, tracedRelTol
	}
	run, err := solver.Solve(ctx, p.Operators(), z0, solver.Practical{}, settings)
	if err != nil {
		return typed.Answer{}, err
	}
	answer := p.Review(ctx, run)
	gaveUp := answer.Status == solver.Stalled || answer.Status == solver.Diverged ||
		answer.Status == solver.IterationLimit && settings.MaxIterations == practicalSteps
	if !gaveUp {
		return answer, nil
	}
	settings.OnStep, settings.Tol = nil, 0
	answer, err = p.Solve(ctx, z0[:len(p.Variables)], settings)
	answer.Notes = append(answer.Notes, "the trace is of a splitting that ended short of this result")
	return answer, err
}

// inVariables shows only the first n entries of a step's vectors. The rest may change in number.
func inVariables(n int, onStep func(*solver.Step)) func(*solver.Step) {
	return func(s *solver.Step) {
		cut := *s
		cut.X, cut.Y, cut.A, cut.B, cut.Z = s.X[:n], s.Y[:n], s.A[:n], s.B[:n], s.Z[:n]
		onStep(&cut)
	}
}

// functionHelp lists the functions of typed problems.
func functionHelp() string {
	var lines []string
	for _, f := range typed.Builtins() {
		lines = append(lines, fmt.Sprintf("  %-20s %s", f.Usage, f.Meaning))
	}
	return strings.Join(lines, "\n")
}
