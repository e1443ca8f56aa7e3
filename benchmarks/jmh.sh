# shellcheck shell=bash
# The second half of ./calve jmh: compiles the JMH benchmarks against an installation, and starts
# them through a copy of its launcher, so that they get the ranks and the Java options of a run.
set -euo pipefail
installation=$1 folder=$2
shift 2
ranks=$(source "$installation/lib/machine.sh" && printf '1\n%s\n' "$(default_ranks)" | uniq | paste -sd,)
resolution=20
while (($#)); do
  case $1:${2:-} in
    --ranks:?*) ranks=$2 ;;
    --resolution:?*) resolution=$2 ;;
    *) ranks='' && break ;;
  esac
  shift 2
done
[[ $ranks =~ ^[1-9][0-9]*(,[1-9][0-9]*)*$ && $resolution =~ ^([4-9]|[1-9][0-9])$ ]] || {
  echo "Usage: ./calve jmh [--ranks 1,2,4] [--resolution M], with M from 4 to 99" >&2
  exit 2
}

libraries="$installation/lib/*:$folder/lib/*"
rm -rf "$folder/classes"
mkdir -p "$folder/classes" "$folder/bin"
find "$(dirname "$0")/java" -name '*.java' -print0 |
  xargs -0 "${JAVA_HOME:+$JAVA_HOME/bin/}javac" -J-XX:TieredStopAtLevel=1 --add-modules=jdk.incubator.vector \
    -processor org.openjdk.jmh.generators.BenchmarkProcessor -cp "$libraries" -d "$folder/classes" \
    2>"$folder/javac.log" || { cat "$folder/javac.log" >&2 && exit 1; }
cp "$installation/bin/calve" "$folder/bin/"
cp "$installation"/lib/{*.sh,site.conf,compiler.options} "$folder/lib/"
printf 'classpath=%q\nlibrary_path=%q\nmain_class=calve.benchmarks.Suite\n' \
  "$folder/classes:$libraries" "$installation/lib" >>"$folder/lib/site.conf"

for count in ${ranks//,/ }; do
  CALVE_BIND=${CALVE_BIND:-core} "$folder/bin/calve" bench "$resolution" --ranks "$count"
done
