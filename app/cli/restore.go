package cli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
	"github.com/nullstep-go/nullstep/scenes/imaging"
	"github.com/nullstep-go/nullstep/solver"
)

type restoreFlags struct {
	settings              imaging.Settings
	method, mask          string
	fillTransparent, json bool
}

func restoreCommand() *cobra.Command {
	var f restoreFlags
	cmd := &cobra.Command{
		Use:   "restore IMAGE OUT",
		Short: "Remove noise, blur or holes from a PNG or JPEG picture",
		Example: `  nullstep restore noisy.jpg clean.png
  nullstep restore soft.png sharp.png --blur 1.5
  nullstep restore scratched.png whole.png --mask scratches.png`,
		Args: takes("IMAGE", "OUT"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.restore(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Float64Var(&f.settings.Weight, "weight", 0, "weight λ of the total variation; more is flatter (default: from the noise)")
	flags.Float64Var(&f.settings.Blur, "blur", 0, "undo a Gaussian blur with this standard deviation, in pixels")
	flags.StringVar(&f.mask, "mask", "", "fill in the pixels that are white in this PNG or JPEG `FILE`")
	flags.BoolVar(&f.fillTransparent, "fill-transparent", false, "fill in the pixels that are not opaque, and drop the alpha")
	flags.StringVar(&f.method, "method", "practical", "practical, or drt for Algorithm 5 as printed")
	flags.Float64Var(&f.settings.Tol, "tol", 1e-3, "tolerance on the relative duality gap")
	flags.IntVar(&f.settings.MaxIterations, "max-iter", solver.DefaultMaxIterations, "limit on outer steps")
	flags.DurationVar(&f.settings.TimeLimit, "time-limit", 0, "limit on time, such as 10s (default: none)")
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	return cmd
}

// resolve picks the method. The library takes zero for "default", so a zero that the user typed is refused.
func (f *restoreFlags) resolve(cmd *cobra.Command) error {
	switch f.method = strings.ToLower(f.method); f.method {
	case "practical":
	case "drt":
		f.settings.Method = solver.DRT{}
	default:
		return fmt.Errorf("--method is %q; it must be practical or drt", f.method)
	}
	if cmd.Flags().Changed("weight") {
		if err := inRange("weight", f.settings.Weight, math.Inf(1)); err != nil {
			return err
		}
	}
	return errors.Join(inRange("tol", f.settings.Tol, math.Inf(1)), inRange("max-iter", float64(f.settings.MaxIterations), math.Inf(1)))
}

func (f *restoreFlags) restore(cmd *cobra.Command, input, output string) error {
	if err := f.resolve(cmd); err != nil {
		return err
	}
	photo, err := readPhoto(input)
	if err != nil {
		return err
	}
	if err = fitsMemory(input, photo); err != nil {
		return err
	}
	if f.settings.Missing, err = f.missing(cmd, photo); err != nil {
		return err
	}
	file, err := createPictureFile(output, input, photo)
	if err != nil {
		return err
	}
	defer file.Discard()

	show, done := progressOn(cmd.ErrOrStderr())
	f.settings.OnStep = gapProgress(show, f.settings.Tol)
	start := time.Now()
	result, err := imaging.Restore(cmd.Context(), photo.Picture, f.settings)
	done()
	if err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	report := newRestoreReport(f.method, result, time.Since(start))
	if worthWriting(result.Run.Status, output) {
		photo.Picture = result.Picture
		if err = photo.encode(file, extension(output)); err == nil {
			err = file.Commit()
		}
		if err == nil {
			report.Output = output
		}
	} else {
		cmd.PrintErrf("nullstep: note: the run did not finish, so %s was not written\n", output)
	}
	if err = errors.Join(report.print(cmd.OutOrStdout(), f.json), err); err == nil && result.Run.Status != solver.Solved {
		return errUnsolved
	}
	return err
}

func fitsMemory(path string, p *photo) error {
	const bytesPerSample = 700
	need, total := bytesPerSample*uint64(p.Width*p.Height*len(p.Planes)), memory.Available()
	if need > total {
		return fmt.Errorf("%s is %d×%d, which needs about %.1f GB of memory, and %.1f GB is available; crop it or scale it down",
			path, p.Width, p.Height, float64(need)/1e9, float64(total)/1e9)
	}
	return nil
}

// missing marks the pixels whose colour is not to be trusted.
func (f *restoreFlags) missing(cmd *cobra.Command, p *photo) ([]bool, error) {
	missing := make([]bool, p.Width*p.Height)
	if f.mask != "" {
		mask, err := readPhoto(f.mask)
		if err != nil {
			return nil, fmt.Errorf("--mask: %w", err)
		}
		if mask.Width != p.Width || mask.Height != p.Height {
			return nil, fmt.Errorf("--mask: %s is %d×%d; it must be %d×%d, as the picture is", f.mask, mask.Width, mask.Height, p.Width, p.Height)
		}
		marked := false
		for i := range missing {
			missing[i] = mask.bright(i)
			marked = marked || missing[i]
		}
		if !marked {
			cmd.PrintErrf("nullstep: note: %s has no white pixel, so it marks nothing to fill in\n", f.mask)
		}
	}
	// The colour under a clear pixel is arbitrary, and must not bleed into its neighbours.
	for i, alpha := range p.alpha {
		missing[i] = missing[i] || alpha == 0 || f.fillTransparent && alpha < 1
	}
	if f.fillTransparent {
		if p.alpha == nil {
			cmd.PrintErrln("nullstep: note: the picture is opaque, so --fill-transparent has no effect")
		}
		p.alpha = nil
	}
	return missing, nil
}

func createPictureFile(output, input string, p *photo) (*safefile.File, error) {
	if output == "" {
		return nil, errors.New("OUT is empty; it must name a .png or .jpg file")
	}
	file, err := createOutput("OUT", output, input, ".png", ".jpg", ".jpeg")
	if err != nil {
		return nil, err
	}
	if p.alpha != nil && extension(output) != ".png" {
		file.Discard()
		return nil, fmt.Errorf("%s has transparent pixels, which a JPEG cannot hold; write a .png, or give --fill-transparent", input)
	}
	return file, nil
}

// worthWriting lets a run that met a limit leave its picture, but never in place of an older file.
func worthWriting(status solver.Status, output string) bool {
	if status == solver.Solved {
		return true
	}
	_, err := os.Lstat(output)
	return errors.Is(err, os.ErrNotExist) && status != solver.Cancelled && status != solver.Diverged
}

// gapProgress shows, about once a second, how far the gap has come on a logarithmic scale.
func gapProgress(show func(bench.Progress), tol float64) func(*solver.Step, func() (imaging.Picture, float64)) {
	start := time.Now()
	last, first := start, 0.0
	return func(step *solver.Step, current func() (imaging.Picture, float64)) {
		if step.K > 1 && time.Since(last) < time.Second {
			return
		}
		_, gap := current()
		if last = time.Now(); step.K == 1 {
			first = gap
		}
		if done := math.Log(first/gap) / math.Log(first/tol); gap > tol && gap < first {
			left := time.Duration(float64(time.Since(start)) * (1 - done) / max(done, 0.01))
			show(bench.Progress{Done: done, Doing: fmt.Sprintf("step %d, gap %.2g", step.K, gap), Left: left})
		}
	}
}
