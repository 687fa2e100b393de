#!/bin/bash
# Runs a command under a private, single-node Slurm, and stops that Slurm afterwards.
#
#   sudo apt-get install slurmctld slurmd slurm-client munge
#   jobs/local-slurm.sh jobs/check-jobs.sh build/isotype
#
# The daemons run as you and listen on loopback. Their key, settings and state lie in a temporary folder, so
# an installed Slurm or MUNGE is not touched.
#
#   ISOTYPE_SLURM_PORT  the first of the two ports to listen on (16817)
set -eu

if (($# == 0)); then
    echo "usage: local-slurm.sh COMMAND [ARGUMENTS]" >&2
    exit 2
fi
PATH=$PATH:/usr/sbin
for program in munged slurmctld slurmd sbatch; do
    if ! command -v "$program" >/dev/null; then
        echo "$program is missing; on Debian: apt-get install slurmctld slurmd slurm-client munge" >&2
        exit 2
    fi
done

# Slurm can listen on all addresses or on that of the host's name, and on nothing else.
host=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
if [[ $address != 127.* ]]; then
    echo "$(hostname) resolves to '$address', so Slurm would listen beyond loopback; map it to 127.0.1.1 in /etc/hosts" >&2
    exit 2
fi

state=$(mktemp -d)
daemons=()
export SLURM_CONF=$state/slurm.conf

stop() {
    if ((${#daemons[@]} == 3)); then
        timeout 5 scancel --partition=local || true
        wait_until queue_is_empty || true
    fi
    for ((k = ${#daemons[@]} - 1; k >= 0; --k)); do
        kill "${daemons[k]}" 2>/dev/null || true
        wait "${daemons[k]}" || true
    done
    rm -rf "$state"
}

start() {
    "$@" >>"$state/daemons.log" 2>&1 &
    daemons+=($!)
}

wait_until() {
    local deadline=$((SECONDS + 30))
    until "$@"; do
        if ((SECONDS > deadline)); then
            echo "gave up waiting for: $*. The daemons' last words:" >&2
            tail -n 20 "$state/daemons.log" >&2
            return 1
        fi
        sleep 0.2
    done
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

trap stop EXIT
trap 'exit 130' INT TERM

port=${ISOTYPE_SLURM_PORT:-16817}
mkdir "$state/controller" "$state/node"
(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
cat >"$SLURM_CONF" <<END
ClusterName=isotype
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
# A requeued job waits until its credential has expired: two minutes by default.
AuthInfo=socket=$state/munge.socket,cred_expire=5
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
# At least two CPUs, so that two ranks fit on any machine.
NodeName=$host NodeAddr=$address CPUs=$(($(nproc) < 2 ? 2 : $(nproc)))
PartitionName=local Nodes=ALL Default=YES MaxTime=INFINITE State=UP
END

chmod 711 "$state" # munged insists that its socket's folder can be entered
start munged --foreground --socket="$state/munge.socket" --key-file="$state/munge.key" \
    --pid-file="$state/munged.pid" --seed-file="$state/munge.seed"
wait_until test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D
wait_until node_is_idle
"$@"
