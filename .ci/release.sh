# Sourced by the scripts that compare this checkout with the last release.

last_release=fc7a27f

# unpack_release FOLDER puts its source there.
unpack_release() {
  mkdir -p "$1"
  git archive "$last_release" | tar -x -C "$1"
}
