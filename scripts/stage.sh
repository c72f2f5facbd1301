# shellcheck shell=bash
# Sourced. Builds a private PostgreSQL installation with sqc in it, under a temporary folder, so
# that tests need no write access to the real one and never meet the user's cluster.

PG_CONFIG=${PG_CONFIG:-pg_config}
# By its path, because a stage puts a pg_config of its own on PATH.
PG_CONFIG=$(command -v "$PG_CONFIG" || echo "$PG_CONFIG")

# Links every entry of folder $1 into the stage, but for an installed sqc.
mirror() {
  mkdir -p "$stage$1"
  find "$1/" -mindepth 1 -maxdepth 1 ! -name 'sqc*' ! -name extension ! -name bitcode \
    -exec sh -c 'ln -s "$@" "$0"' "$stage$1" {} +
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

# Adds a second installation, whose sqc is the files under folder $1, and names the folder of its
# programs in SQC_RELEASED_BINDIR.
stage_release() {
  local stage=$stage/released
  stage_postgresql
  cp -R "$1/." "$stage"
  chmod -R go+rX "$stage"
  SQC_RELEASED_BINDIR=$stage$("$PG_CONFIG" --bindir)
  export SQC_RELEASED_BINDIR
}
