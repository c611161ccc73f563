package cli_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nullstep-go/nullstep/app/internal/testneeds"
)

// BenchmarkAgainstLIBSVM times both programs from start to exit, by turns, at the same tolerance. It
// fails unless their objectives agree to 1e-6.
func BenchmarkAgainstLIBSVM(b *testing.B) {
	svmTrain := testneeds.Program(b, "libsvm-tools", "svm-train")
	folder := b.TempDir()
	program, data, model := filepath.Join(folder, "nullstep.exe"), filepath.Join(folder, "data"), filepath.Join(folder, "model")
	if out, err := exec.Command("go", "build", "-o", program, "../../cmd/nullstep").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	for _, n := range []int{270, 2000, 6000} {
		must(0, os.WriteFile(data, []byte(svmCloud(1, n, 13, 1)), 0o600))
		for _, c := range []struct{ name, flags string }{{"rbf/C=1", "-c 1"}, {"rbf/C=10", "-c 10"}, {"linear/C=1", "-t 0"}} {
			b.Run(fmt.Sprintf("n=%d/%s", n, c.name), func(b *testing.B) {
				args := append(strings.Fields(c.flags), "-e", "1e-6", data, model)
				var ours, theirs timings
				for range 5 * b.N {
					want := libsvmObjective(theirs.run(svmTrain, args...))
					got := decoded(ours.run(program, append([]string{"svm", "train", "--json"}, args...)...))
					if objective := got["objective"].(float64); math.Abs(objective-want) > 1e-6*math.Abs(want) {
						b.Fatalf("the objective is %v, and LIBSVM's %v", objective, want)
					}
					b.ReportMetric(got["evaluations"].(float64), "products")
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(slices.Min(ours.cpu), "cpu-s")
				b.ReportMetric(slices.Min(theirs.cpu), "libsvm-cpu-s")
				b.ReportMetric(slices.Min(ours.cpu)/slices.Min(theirs.cpu), "cpu-ratio")
				b.ReportMetric(slices.Min(ours.wall)/slices.Min(theirs.wall), "wall-ratio")
			})
		}
	}
}

// timings are the seconds that each run of a program took.
type timings struct{ cpu, wall []float64 }

func (t *timings) run(program string, args ...string) string {
	cmd, start := exec.Command(program, args...), time.Now()
	out := must(cmd.Output())
	t.wall = append(t.wall, time.Since(start).Seconds())
	t.cpu = append(t.cpu, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
	return string(out)
}
