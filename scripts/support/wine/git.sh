# Runs the git of Linux for git.c, with the defaults of Git for Windows.
# Arguments: the files of stdin, stdout and stderr, the directory, variables, `--`, and git's own.
exec <"$1" >"$2" 2>"$3"
cd "$4" || exit
shift 4
unset HOME $(env | grep -oE '^(GIT|XDG)_\w*')
while [ "$1" != -- ]; do
  export "$1"
  shift
done
shift

export LC_ALL=C GIT_TEMPLATE_DIR="${0%/*}/template" PATH="${0%/*}:$PATH"

# Git for Windows needs no mode to run a hook.
case $1 in commit | merge) chmod -f +x "$(git rev-parse --git-path hooks)/pre-commit" ;; esac
# What is built in there, `git config` does not list.
if [ "$1" != config ]; then
  case $(git config core.eol 2>/dev/null) in '' | native) set -- -c core.eol=crlf "$@" ;; esac
  set -- -c core.fileMode=false "$@"
fi
exec git "$@"
