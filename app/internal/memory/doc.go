// Package memory says how much memory a run may take.
package memory
