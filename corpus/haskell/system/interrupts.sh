# shellcheck shell=bash
# Without job control, a command in the background ignores Ctrl-C.
set -m
mkfifo keys ready
for how in working waiting caught; do
  $PROGRAM $how <> keys 2> ready &
  read -r < ready
  kill -INT $!
  wait $!
  echo "status $?"
done
$PROGRAM resumed
