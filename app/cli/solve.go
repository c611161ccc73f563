package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

func solveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:   "solve TEXT|SCENE|FILE",
		Short: "Solve a typed problem, a scene, or an LP, MPS or QPS file",
		Long: `Solve a typed problem, a scene of the gallery, or a file: a scene, a .problem file, or an LP, MPS
or QPS file. The file - is the standard input.

A typed problem is minimize or maximize, an objective, and perhaps "subject to" with constraints.
It must be convex, and may use any names, + - * / ^, |x| and these functions:

` + functionHelp(),
		Example: `  nullstep solve 'minimize (u-3)^2 + 2(v+1)^2 + |u| subject to u + v <= 1'
  nullstep solve four-operator
  nullstep solve my.scene.json --method tos --json
  nullstep solve rotation --theta 0.1 --trace steps.csv --plot run.svg
  nullstep solve portfolio.qps --json`,
		Args:              takes("TEXT|SCENE|FILE"),
		ValidArgsFunction: completeScene,
		RunE: func(cmd *cobra.Command, args []string) error {
			flags.given.Method, flags.given.Inner = strings.ToLower(flags.given.Method), strings.ToLower(flags.given.Inner)
			in, err := readProblem(args[0])
			if err != nil {
				return err
			}
			if in.kind == mpsFile || in.kind == lpFile {
				return solveProgram(cmd, &flags, in)
			}
			return solveScene(cmd, &flags, in)
		},
	}
	flags.register(cmd)
	return cmd
}

func solveScene(cmd *cobra.Command, flags *solveFlags, in *problemInput) error {
	if cmd.Flags().Changed("maximize") {
		return errors.New("--maximize is for MPS, QPS and LP files; a typed problem begins with maximize")
	}
	if flags.relax {
		return errors.New("--relax is for MPS, QPS and LP files")
	}
	began := time.Now()
	scene, err := in.parseScene()
	if err != nil {
		return err
	}
	if scene.Typed != nil {
		practical, err := flags.wantsPractical(cmd, scene)
		if err != nil {
			return err
		}
		if practical {
			return solvePractically(cmd, flags, in, scene)
		}
	}
	spec, err := flags.resolve(cmd, scene)
	if err != nil {
		return err
	}
	files, err := openRunFiles(flags, in.path, spec)
	if err != nil {
		return err
	}
	defer files.discard()

	problem, err := scene.Problem()
	if err != nil {
		return err
	}
	// Finding a large scene's L and η takes n³ work, which counts towards the time limit.
	settings := flags.solverSettings(cmd)
	if settings.TimeLimit > 0 {
		settings.TimeLimit = max(settings.TimeLimit-time.Since(began), time.Nanosecond)
	}
	start, progress := time.Now(), startMeter(cmd.ErrOrStderr(), false, "starting")
	settings = files.watching(settings, progress.residuals(flags.settings.Tol))
	result, err := run.Solve(cmd.Context(), problem, spec, settings)
	progress.stop()
	if err != nil {
		return explain(cmd, spec, err)
	}
	report := newReport(scene, spec, problem, result, time.Since(start))
	report.Notes = in.notes
	if scene.Typed != nil {
		report.addAnswer(scene.Typed, scene.Typed.Review(cmd.Context(), result))
	}
	if result.Gamma > spec.MaxGamma(problem)*(1+1e-6) {
		cmd.PrintErrf("nullstep: note: gamma is over its bound %.6g, so convergence is not guaranteed\n", spec.MaxGamma(problem))
	}
	// The result is printed even if a file cannot be written.
	return outcome(report.Status, report.print(cmd.OutOrStdout(), flags.json), files.finish(cmd.Context(), scene, problem, result))
}

// explain adds to a set-up error what can be done about it here.
func explain(cmd *cobra.Command, spec run.Spec, err error) error {
	switch {
	case errors.Is(err, solver.ErrUnproven):
		return fmt.Errorf("--method %s: %w; give --anyway to see what it does", spec.Method, err)
	case errors.Is(err, solver.ErrUnsuited):
		return fmt.Errorf("--method %s: %w", spec.Method, err)
	case !errors.Is(err, solver.ErrLargeGamma):
		return err
	case spec.Chosen().StrictBound:
		return fmt.Errorf("%w; give a smaller --gamma, which is this method's lambda", err)
	case !cmd.Flags().Changed("gamma"):
		err = fmt.Errorf("the scene's %w", err)
	}
	return fmt.Errorf("%w; give a smaller --gamma, or --allow-large-gamma to run anyway", err)
}
