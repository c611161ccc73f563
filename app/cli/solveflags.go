package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/scenes"
	"github.com/nullstep-go/nullstep/solver"
)

type solveFlags struct {
	// given holds the flags that override the scene's parameters.
	given       run.Spec
	settings    solver.Settings
	stop        string
	json        bool
	maximize    bool
	relax       bool
	trace, plot string
	plotPart    string
}

func (f *solveFlags) register(cmd *cobra.Command) {
	var methods, names []string
	for _, m := range run.Methods {
		names = append(names, m.Name)
		methods = append(methods, fmt.Sprintf("%s (%s)", m.Name, m.Title))
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.given.Method, "method", "", strings.Join(methods, ", ")+" (default: the scene's, or drt; for a typed problem or a program, practical)")
	flags.StringVar(&f.given.Inner, "inner", "", "inner solver of idr and inertial-idr: cg, exact or tseng (default: the first that fits)")
	registerParams(cmd)
	flags.BoolVar(&f.given.AllowLargeGamma, "allow-large-gamma", false, "accept a γ over its bound, with no guarantee")
	flags.BoolVar(&f.given.AllowLargeGamma, "anyway", false, "the same, and run gradient, fb or fista where they do not fit")
	flags.Float64SliceVar(&f.given.Z0, "z0", nil, "starting point, such as 1,8 (default: the scene's)")
	flags.Lookup("z0").DefValue = ""
	flags.BoolVar(&f.maximize, "maximize", false, "maximise a program's objective, whatever its file says")
	flags.BoolVar(&f.relax, "relax", false,
		"solve the relaxation of a program with integer variables or special ordered sets")
	flags.Float64Var(&f.settings.Tol, "tol", solver.DefaultTol, "tolerance on ‖x − y‖ and ε")
	flags.StringVar(&f.stop, "stop", string(solver.StopResidual), "stop rule: residual, step or ergodic")
	registerLimits(cmd, &f.settings.MaxIterations, &f.settings.TimeLimit, &f.json)
	flags.StringVar(&f.trace, "trace", "", "write every step to a .jsonl or .csv `FILE`")
	flags.StringVar(&f.plot, "plot", "", "draw the run to a .svg, .png, .tex (TikZ) or animated .gif `FILE`")
	flags.StringVar(&f.plotPart, "plot-part", "slide", "what --plot draws: the slide, or the plane or the plot alone with a legend")
	choicesOf := map[string][]string{
		"method": names, "inner": {"cg", "exact", "tseng"}, "stop": {"residual", "step", "ergodic"},
		"plot-part": {"slide", "plane", "plot"},
	}
	for flag, choices := range choicesOf {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)) // the flags exist
	}
}

// solverSettings leaves the tolerance to the solver unless it was typed, since its default holds in any units.
func (f *solveFlags) solverSettings(cmd *cobra.Command) solver.Settings {
	settings := f.settings
	if !cmd.Flags().Changed("tol") {
		settings.Tol = 0
	}
	return settings
}

// start returns z₀. For a typed problem, --z0 gives the variables alone.
func (f *solveFlags) start(cmd *cobra.Command, scene *scenes.Scene) ([]float64, error) {
	z0 := f.given.Z0
	switch {
	case !cmd.Flags().Changed("z0"):
		return slices.Clone(scene.Z0), nil
	case scene.Typed != nil && len(z0) == len(scene.Typed.Variables):
		return scene.Typed.Lift(z0), nil
	case scene.Typed != nil:
		return nil, fmt.Errorf("--z0 has %d entries; it must have one for each of %s",
			len(z0), strings.Join(scene.Typed.Variables, ", "))
	case len(z0) != len(scene.Z0):
		return nil, fmt.Errorf("--z0 has %d entries; it must have %d, as the scene has", len(z0), len(scene.Z0))
	}
	return z0, nil
}

// resolve lays the flags over what the scene suggests. The solver takes zero for "default", so a zero
// that the user typed is refused here.
func (f *solveFlags) resolve(cmd *cobra.Command, scene *scenes.Scene) (run.Spec, error) {
	method, err := run.MethodOf(scene)
	if cmd.Flags().Changed("method") {
		method, err = run.MethodNamed(f.given.Method)
	}
	if err != nil {
		return run.Spec{}, err
	}
	spec := run.SpecFor(scene, method)
	spec.Inner, spec.AllowLargeGamma = f.given.Inner, spec.AllowLargeGamma || f.given.AllowLargeGamma
	spec, err = withTypedParams(cmd, method, spec)
	if err != nil {
		return spec, err
	}
	if spec.Z0, err = f.start(cmd, scene); err != nil {
		return spec, err
	}
	f.settings.Stop = solver.StopRule(f.stop)
	return spec, checkLimits(f.settings.Tol, f.settings.MaxIterations)
}
