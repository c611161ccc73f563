package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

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
	flags.StringVar(&f.method, "method", practicalMode, "practical, or drt for Algorithm 5 as printed")
	flags.Float64Var(&f.settings.Tol, "tol", 1e-3, "tolerance on the relative duality gap")
	registerLimits(cmd, &f.settings.MaxIterations, &f.settings.TimeLimit, &f.json)
	return cmd
}

// resolve picks the method. The library takes zero for "default", so a zero that the user typed is refused.
func (f *restoreFlags) resolve(cmd *cobra.Command) (err error) {
	if cmd.Flags().Changed("weight") {
		err = positive("weight", f.settings.Weight)
	}
	f.method = strings.ToLower(f.method)
	method, unknown := printedMethod(f.method, "drt")
	f.settings.Method = method
	return cmp.Or(unknown, err, checkLimits(f.settings.Tol, f.settings.MaxIterations))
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
	file, err := createPictureFile(output, input, f.mask, photo)
	if err != nil {
		return err
	}
	defer file.Discard()

	progress := startMeter(cmd.ErrOrStderr(), false, "starting")
	note := progress.towards(f.settings.Tol, "gap")
	f.settings.OnStep = func(s *solver.Step, current func() (imaging.Picture, float64)) {
		note(s.K, func() float64 {
			_, gap := current()
			return gap
		})
	}
	start := time.Now()
	result, err := imaging.Restore(cmd.Context(), photo.Picture, f.settings)
	progress.stop()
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
	return outcome(result.Run.Status, report.print(cmd.OutOrStdout(), f.json), err)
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

func createPictureFile(output, input, mask string, p *photo) (*safefile.File, error) {
	if output == "" {
		return nil, errors.New("OUT is empty; it must name a .png or .jpg file")
	}
	file, err := createOutput("OUT", output, []string{input, mask}, ".png", ".jpg", ".jpeg")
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
