# shellcheck shell=bash
program flush | cat
program endless 2> errors | head -n 2
echo "closed pipe: ${PIPESTATUS[0]} $(cat errors)"
{ program full > /dev/full; } 2>&1 | head -n 2

seq 100000 > log
(ulimit -f 100 && trap '' XFSZ && program append)
seq 100000 | cmp - log && echo "the log is whole"
program writer one &
program writer two
wait
sort -u both | wc -l

# Each of these must answer before it has all of its input.
mkfifo keys
program echo <> keys | { echo abc > keys && read -r line && echo "$line" && echo stop > keys && cat; }
program ready <> keys | { read -r line && echo "$line" && echo late > keys && cat; }
script -qec "$PROGRAM terminal; stty -a | grep -ow -e '-\?echo' -e '-\?icanon'" /dev/null <> keys |
    while IFS=$'\r' read -r line; do
        echo "$line"
        if [ "$line" = press ]; then printf k > keys; fi
    done

echo contents > $'caf\xe9'
program names $'caf\xe9'
GIVEN=$'\xff' program environment
# shellcheck disable=SC2046
program $(seq 5000)
