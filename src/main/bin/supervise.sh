# shellcheck shell=bash
# Watches over Java or mpiexec: turns signals into a stop at a checkpoint, reports a lost rank, and
# sees that nothing outlives the launcher.

fail() {
  echo "calve: $1" >&2
  exit "${2:-1}"
}

# Takes an exit code, and which rank it was if that is known.
lost_rank() {
  local cause="a rank was lost${2:-}, with exit code $1."
  (($1 != 137 && $1 != 9)) || cause="a rank was killed${2:-}, most likely for lack of memory."
  [[ $stops_at_checkpoint == false ]] || cause+=" --resume-or-start goes on from the last checkpoint."
  echo "calve: $cause" >&2
}

# What tidy_errors may return.
NO_MPI=10 SAID_WHY=11

# Drops Java's warning about the Vector API, which no flag turns off, MPI's echoes of our own exit,
# and a message that several ranks give alike. Open MPI writes between two rules of dashes.
tidy_errors() {
  trap '' HUP INT PIPE TERM USR1
  local line notice='' in_notice=false verdict=0
  local echoes='Primary job +terminated|exited with non-zero status|MPI_ABORT was invoked'
  local -A said=()
  while IFS= read -r line || [[ -n $line ]]; do
    case $in_notice:$line in
      *:'WARNING: Using incubator modules'* | *'called MPI_Abort'* | *': Forwarding signal'*) ;;
      *'help-mpi-api.txt / mpi-abort'* | *'"orte_base_help_aggregate" to 0'* | *ORTE_ERROR_LOG*show_help.c*) ;;
      *' noticed that process rank '*' exited on signal '*)
        [[ $line =~ (rank [0-9]+).*\ on\ node\ ([^ ]+).*signal\ ([0-9]+) ]] &&
          lost_rank $((128 + BASH_REMATCH[3])) " (${BASH_REMATCH[1]} on ${BASH_REMATCH[2]})" && verdict=$SAID_WHY
        ;;
      *:'*** An error occurred in MPI_Init'* | *'Fatal error in '*'_Init_thread'*)
        printf '%s\n' "$line"
        verdict=$NO_MPI
        ;;
      false:----------------*) in_notice=true ;;
      true:----------------*)
        [[ $notice =~ $echoes ]] || printf '%s' "$notice"
        notice='' in_notice=false
        ;;
      false:calve:* | true:calve:*)
        [[ -n ${said[$line]:-} ]] || printf '%s\n' "$line"
        said[$line]=1
        ;;
      true:*) notice+=$line$'\n' ;;
      *) printf '%s\n' "$line" ;;
    esac
  done
  printf '%s' "$notice"
  return "$verdict"
} >&2

# When the reader has gone, as head does, the rest is dropped: mpiexec would die of the closed pipe.
pass_output() {
  trap '' HUP INT PIPE TERM USR1
  cat 2>/dev/null || cat >/dev/null
}

# A signal is a request to stop, and a second Ctrl-C is an order.
on_signal() {
  signalled=true
  if [[ $stops_at_checkpoint == false || $1$interrupted == INTtrue ]]; then
    [[ $1 == USR1 ]] || ended_by=$1
  else
    stopping=true
  fi
  [[ $1 != INT ]] || interrupted=true
}

# Usage: supervise mpiexec|alone|rank COMMAND... Exits with the command's code.
supervise() {
  local role=$1 fatal=KILL signal child='' output passer errors tidy lifeline status verdict
  local signalled=false stopping=false interrupted=false ended_by=''
  shift
  [[ $role != mpiexec ]] || fatal=TERM
  # A queue sends SIGTERM to every process of a job, and Open MPI's mpiexec would kill its ranks at
  # once. With the signal blocked there, the ranks have the queue's grace time for a checkpoint.
  if [[ $role$mpi == mpiexecopenmpi && -z ${CALVE_MPIEXEC:-} ]] && env --block-signal=TERM true 2>/dev/null; then
    set -- env --block-signal=TERM "$@"
    # Likewise its daemons on the other nodes.
    [[ -z ${SLURM_JOB_ID:-} || ! -x ${mpiexec%/*}/orted ]] ||
      export OMPI_MCA_orte_launch_agent=${OMPI_MCA_orte_launch_agent:-env --block-signal=TERM ${mpiexec%/*}/orted}
    fatal=HUP
  fi
  # shellcheck disable=SC2064 # Each trap is to keep the name that it was set with.
  for signal in HUP INT TERM USR1; do trap "on_signal $signal" "$signal"; done
  exec {output}> >(pass_output)
  passer=$!
  exec {errors}> >(exec {output}>&- && tidy_errors)
  tidy=$!

  # On Ctrl-C mpiexec would kill its ranks, so it gets a session out of the terminal's reach. A
  # rank stays in its process group, where whoever started it can kill it.
  [[ $role == rank ]] || set -- setsid "$@"
  (trap '' USR1 && exec "$@" </dev/null 1>&"$output" 2>&"$errors" {output}>&- {errors}>&-) &
  child=$!
  exec {output}>&- {errors}>&-
  # If the launcher is killed, this pipe closes with nothing said.
  local clear_up='read -r || { kill -s "$0" "$1"; sleep 2; rm -rf "$2"; }'
  exec {lifeline}> >(exec setsid bash -c "$clear_up" "$fatal" "$child" "$scratch" &>/dev/null)

  while true; do
    if [[ -n $ended_by ]]; then
      kill -s "$fatal" "$child"
      while kill -0 "$child"; do wait "$child"; done
      break
    elif [[ $stopping == true ]] && kill -USR1 "$child"; then
      # Again each second, in case the ranks were still starting.
      for _ in {1..10}; do kill -0 "$child" && [[ -z $ended_by ]] && sleep 0.1; done
    else
      signalled=false
      wait "$child"
      status=$?
      [[ $signalled == true ]] || break
    fi
  done 2>/dev/null
  (echo >&"$lifeline") 2>/dev/null
  wait "$passer" 2>/dev/null
  wait "$tidy" 2>/dev/null
  verdict=$?
  ((verdict != NO_MPI)) || fail "MPI could not start. Calve was built with $mpi: leave out srun or mpirun, so that it\
 starts its ranks with $mpiexec, or give srun the option that this MPI needs, such as --mpi=pmix."

  if [[ -n $ended_by ]]; then
    [[ $stops_at_checkpoint == false ]] || fail "ended at once; --resume goes on from the last checkpoint."
    exit 1
  fi
  [[ $stopping$status != true$((128 + $(kill -l USR1))) ]] || fail "stopped while starting." 75
  case $status in
    0 | 1 | 2 | 3 | 75) exit "$status" ;;
  esac
  ((verdict == SAID_WHY)) || lost_rank "$status"
  exit 1
}
