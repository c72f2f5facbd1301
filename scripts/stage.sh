# shellcheck shell=bash
# Sourced. Builds a private PostgreSQL installation with sqc in it, under a temporary folder, so
# that tests need no write access to the real one and never meet the user's cluster.

PG_CONFIG=${PG_CONFIG:-pg_config}
# By its path, because a stage puts a pg_config of its own on PATH.
PG_CONFIG=$(command -v "$PG_CONFIG" || echo "$PG_CONFIG")

# Links every entry of folder $1 into the stage, but for an installed sqc. Where the servers' owner
# could not follow a link, it makes a copy.
mirror() {
  local put='ln -s'
  as_server test -r "$1" || put='cp -RL'
  mkdir -p "$stage$1"
  # shellcheck disable=SC2016 # the inner shell expands its own arguments
  find "$1/" -mindepth 1 -maxdepth 1 ! -name 'sqc*' ! -name extension ! -name bitcode \
    -exec sh -c "$put"' "$@" "$0"' "$stage$1" {} +
}

# Runs a command as the owner of the servers. PostgreSQL refuses to run as root.
as_server() {
  if [ "$(id -u)" = 0 ]; then
    setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups env HOME="$stage/run" "$@"
  else
    "$@"
  fi
}

# Fills $stage with PostgreSQL and all its extensions but sqc.
stage_postgresql() {
  local bindir
  bindir=$("$PG_CONFIG" --bindir)

  # A server finds its files relative to its own program, so the programs are real copies.
  mkdir -p "$stage$bindir"
  find -L "$bindir/" -maxdepth 1 -type f \
    \( -name 'pg*' -o -name 'post*' -o -name psql -o -name '*db' \) \
    -exec sh -c 'cp "$@" "$0"' "$stage$bindir" {} +
  mirror "$("$PG_CONFIG" --pkglibdir)"
  mirror "$("$PG_CONFIG" --sharedir)"
  mirror "$("$PG_CONFIG" --sharedir)/extension"
}

# Sets $stage and puts its programs first on PATH. The server may write to $stage/run. sqc comes
# from the checkout, or from the Debian package that SQC_PACKAGE names.
create_stage() {
  local bindir
  bindir=$("$PG_CONFIG" --bindir)
  stage=$(mktemp -d /tmp/sqc.XXXXXX)
  chmod 755 "$stage"

  stage_postgresql
  if [ -n "${SQC_PACKAGE:-}" ]; then
    dpkg-deb --extract "$SQC_PACKAGE" "$stage"
  else
    MAKEFLAGS='' make -s install DESTDIR="$stage" PG_CONFIG="$PG_CONFIG" >/dev/null
  fi
  chmod -R go+rX "$stage"

  mkdir -m 700 "$stage/run"
  if [ "$(id -u)" = 0 ]; then chown nobody "$stage/run" "$stage$("$PG_CONFIG" --sharedir)/extension"; fi

  # No setting of the user's may lead a client to another server.
  local name
  for name in $(compgen -e | grep '^PG[A-Z]'); do unset "$name"; done
  export PATH="$stage$bindir:$PATH" PSQLRC=/dev/null
}

# Adds another installation, whose sqc is release $1 from the files under folder $2. Its programs
# are in $SQC_RELEASES/$1.
stage_release() {
  export SQC_RELEASES=$stage/releases
  local stage=$stage/released/$1
  stage_postgresql
  cp -R "$2/." "$stage"
  mkdir -p "$SQC_RELEASES"
  ln -s "$stage$("$PG_CONFIG" --bindir)" "$SQC_RELEASES/$1"
  chmod -R go+rX "${stage%/*}" "$SQC_RELEASES"
}
