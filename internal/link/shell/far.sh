# shellcheck shell=sh
# The far end of ssh:// and adb://, by the rules of package remote. It is sent to the board's sh,
# followed by "list_buses; exit", or by "main BUS; exit" and then by requests. These are only ever data:
#
#     CHECKSUM NUMBER KIND [ADDRESS FLAGS SETTLE_MS BYTE...]      each as 0x12 or 0x1234
#     ledtui NUMBER STATUS VALUE CHECKSUM [WORDS]                 the reply, in decimal
#
# A process costs milliseconds on a small board, so only the I2C tools are started for a write.

# The statuses, as protocol.go has them.
OK=0 HALTED=1 ABSENT=2 NACK=3 STUCK=4 OWNED=5 LOCKED=6 NO_BUS=7 DENIED=8 UNSUPPORTED=9 FAILED=10 UNSURE=11
MAY_NACK=1 FORCE=2

main() {
    bus=$1
    export LC_ALL=C PATH="$PATH:/usr/sbin:/sbin"
    if ! find_tools; then
        echo 'ledtui no tools'
        return
    fi
    if ! find_sleeper; then
        echo 'ledtui no clock'
        return
    fi
    check_blocks
    for locks in /tmp /data/local/tmp ''; do [ -w "$locks" ] && break; done
    exec 3>&1
    echo 'ledtui ready'
    listen | serve
}

list_buses() {
    echo 'ledtui ready'
    for device in /dev/i2c-[0-9]*; do
        [ -e "$device" ] || continue
        read -r name 2>/dev/null <"/sys/class/i2c-dev/${device##*/}/name" || name=''
        echo "ledtui bus ${device##*-} $name"
    done
    if [ -d /sys/class/i2c-dev ]; then echo 'ledtui listed all'; else echo 'ledtui listed no-module'; fi
}

find_tools() {
    box=''
    command -v i2cset >/dev/null && command -v i2cget >/dev/null && return
    for box in busybox toybox; do
        case $($box i2cset --help 2>&1) in (*'not found'* | *'nknown command'*) ;; (*) return 0 ;; esac
    done
    return 1
}

# Busybox 1.24 to 1.27 sends three stray bytes before a block's data. A busybox that was
# built without help does not tell its version, so it may be one of those.
check_blocks() {
    blocks=yes
    case $($box i2cset --help 2>&1) in (*'BusyBox v1.2'[4-7].* | '') blocks='' ;; esac
}

# Finds a way to wait for less than a second. The host counts as gone after "patience"
# ticks in a row with no request, which must take over a second.
find_sleeper() {
    tick_ms=500 patience=3
    if sleep 0.001 2>/dev/null; then
        sleeper=fractions
    elif usleep 1 2>/dev/null; then
        sleeper=usleep
    else
        sleeper=uptime tick_ms=1000 patience=2
        [ -r /proc/uptime ]
    fi
}

pause() {
    thousandths=$((1000 + $1 % 1000))
    case $sleeper in
    (fractions) sleep "$(($1 / 1000)).${thousandths#1}" ;;
    (usleep) usleep "$(($1 * 1000))" ;;
    (uptime) if [ "$thousandths" = 1000 ]; then sleep "$(($1 / 1000))"; else spin "$1"; fi ;;
    esac
}

# Watches the clock for at least some milliseconds. Its first hundredth may be nearly over, so that does not count.
spin() {
    clock
    began=$now
    while [ "$(((now - began - 1) * 10))" -lt "$1" ]; do clock; done
}

# Passes requests on, and adds ticks, since not every shell's read has a timeout.
listen() {
    while pause "$tick_ms" >/dev/null 2>&1 3>&- && echo 'ledtui alive' >&3; do echo tick; done &
    while read -r line; do echo "$line"; done
    kill -9 "$!" # mksh can lose a TERM that comes just after the fork
}

# Carries out requests. It ignores signals: they end listen, and so its input, and it then turns the LEDs off.
serve() {
    trap '' HUP INT QUIT TERM PIPE
    halted=yes last=0 quiet=0 kept='' held=''
    while read -r line; do
        # shellcheck disable=SC2086 # only hex words get that far
        case $line in
        (tick)
            quiet=$((quiet + 1))
            if [ "$quiet" = "$patience" ]; then
                part
                echo 'ledtui lapsed'
            fi ;;
        ('' | *[!0-9a-fx\ ]*) ;;
        (*) intact $line && answer $line ;;
        esac
    done
    part
}

intact() {
    [ "$#" -ge 3 ] || return
    for word; do
        case $word in (0x[0-9a-f][0-9a-f] | 0x[0-9a-f][0-9a-f][0-9a-f][0-9a-f]) ;; (*) return 1 ;; esac
    done
    given=$(($1))
    shift
    checksum "$@"
    [ "$sum" = "$given" ]
}

checksum() {
    sum=1
    for word; do sum=$(((sum * 251 + word) % 65521)); done
}

answer() {
    number=$(($2)) kind=$3 status=$OK value=0 words=''
    shift 3
    [ "$number" = "$(((last + 1) % 65536))" ] || halted=yes
    last=$number
    if [ "$kind" = 0x01 ]; then
        halted=''
    elif [ -n "$halted" ]; then
        status=$HALTED
    else
        quiet=0
        case $kind in
        (0x02) lock "$1" ;;
        (0x03) get "$@" ;;
        (0x04) put "$@" ;;
        (0x05) put "$@" || halted=yes ;;
        (0x06) kept="$kept $* ;" ;;
        (0x07) kept='' ;;
        (0x08) part; halted='' status=$OK ;;
        esac
    fi
    checksum "$number" "$status" "$value"
    echo "ledtui $number $status $value $sum $words"
}

# Makes the kept writes, frees the locks and halts.
part() {
    write=''
    # shellcheck disable=SC2086 # hex words, and the paths of locks
    for word in $kept; do
        if [ "$word" = ';' ]; then put $write; write=''; else write="$write $word"; fi
    done
    # shellcheck disable=SC2086
    [ -z "$held" ] || rm -f $held
    halted=yes kept='' held=''
}

get() {
    address=$1 flags=$2
    shift 3
    retry i2cget "$@" || return
    case $said in (0x[0-9a-f][0-9a-f]) value=$((said)) ;; (*) status=$FAILED words=${said##*[![:print:]]} ;; esac
}

put() {
    address=$1 flags=$2 settle=$(($3))
    shift 3
    case $# in
    (1) point "$1" ;;
    (2) retry i2cset "$@" b ;;
    (*) put_block "$@" ;;
    esac || return
    [ "$settle" = 0 ] || pause "$settle"
}

# Writes a byte at a time where i2cset or the adapter cannot do blocks.
put_block() {
    if [ -n "$blocks" ]; then
        retry i2cset "$@" i && return
        [ "$status" = "$UNSUPPORTED" ] || return
        blocks=''
    fi
    register=$(($1))
    shift
    for byte; do
        retry i2cset "$(printf 0x%02x "$((register % 256))")" "$byte" b || return
        register=$((register + 1))
    done
}

# Writes a register's number alone, which toybox's i2cset cannot. A read begins with that write. For
# register 0, which is sent only to see who answers, the address alone will do. But toybox prints --
# for any error, and many phones' adapters refuse a transfer of no bytes, so -- proves nothing.
point() {
    retry i2cset "$1" && return
    [ "$status" = "$UNSUPPORTED" ] || return
    if [ "$1" != 0x00 ]; then
        retry i2cget "$1"
    elif ! retry detect; then
        [ "$status" != "$NACK" ] || status=$UNSURE
        return 1
    fi
}

detect() {
    case $($box i2cdetect -y "$bus" "$address" "$address") in
    (*" ${address#0x}"*) return 0 ;;
    (*' UU'*) [ -n "$force" ] && return 0 || echo "can't set address" ;;
    (*' --'*) echo 'Write failed' ;;
    esac
    return 1
}

retry() {
    tool=$1 force='' nacks=0
    shift
    [ "$((flags & FORCE))" = 0 ] || force=-f
    for try in 1 2 3 4; do
        status=$OK words=''
        clock
        began=$now
        # shellcheck disable=SC2086 # box and force may be nothing
        if [ "$tool" = detect ]; then said=$(detect 2>&1); else said=$($box "$tool" $force -y "$bus" "$address" "$@" 2>&1); fi && return
        diagnose
        case $status in ("$NACK") nacks=$((nacks + 1)) ;; ("$ABSENT" | "$FAILED") ;; (*) return 1 ;; esac
        if [ "$((flags & MAY_NACK))" != 0 ] && { [ "$nacks" = 2 ] || [ "$try" = 4 ]; }; then
            status=$OK words=''
            return 0
        fi
    done
    return 1
}

# Sets now to the uptime, in hundredths of a second.
clock() {
    read -r now _ 2>/dev/null </proc/uptime || now=1.00
    now=${now%.*}${now#*.}
}

diagnose() {
    case $said in
    (*'set address'* | *'ioctl 703'*) status=$OWNED; name_owner ;;
    (*'No such file'* | *open*'No such device' | *"/dev/i2c-$bus: No such device") status=$NO_BUS; name_buses ;;
    (*'Permission denied'*) status=$DENIED words=$(ls -lLd "/dev/i2c-$bus" 2>/dev/null) ;;
    (*capability* | *'ot supported'* | *' arguments'*) status=$UNSUPPORTED words=${said##*[![:print:]]} ;;
    (*'timed out'*) status=$STUCK ;;
    (*'No such device'*) status=$ABSENT ;;
    (*'I/O error'* | *'Input/output error'* | *'not connected'*) status=$NACK ;;
    (*'Write failed' | *'Read failed')
        # i2c-tools give no reason. A NACK comes at once, and the kernel's timeout after a second.
        clock
        if [ "$((now - began))" -ge 90 ]; then status=$STUCK; else status=$NACK; fi ;;
    (*) status=$FAILED words=${said##*[![:print:]]} ;;
    esac
}

name_owner() {
    device=/sys/bus/i2c/devices/$bus-00${address#0x}
    read -r name 2>/dev/null <"$device/name" || name=''
    words="$(cd -P "$device/driver" 2>/dev/null && echo "${PWD##*/}")/$name"
}

name_buses() {
    [ -d /sys/class/i2c-dev ] || words=no-module
    for device in /dev/i2c-[0-9]*; do
        [ -e "$device" ] && words="${words#no-module} ${device#/dev/i2c-}"
    done
}

# A lock is an empty file that names its holder, so one that a crash has left behind counts for nothing.
lock() {
    if driven_here "$1"; then status=$LOCKED; fi
    [ "$status" = "$OK" ] && [ -n "$locks" ] && identify self || return
    prefix=$locks/ledtui-lock-$bus-${1#0x}-
    mine=$prefix$identity
    case "$held " in (*" $mine "*) return ;; esac
    (set -C && true >"$mine") 2>/dev/null
    for file in "$prefix"*; do
        holder=${file#"$prefix"}
        if [ "$file" = "$mine" ]; then
            continue
        elif identify "${holder%-*}" && [ "$identity" = "$holder" ]; then
            status=$LOCKED
        else
            rm -f "$file" 2>/dev/null
        fi
    done
    if [ "$status" = "$OK" ]; then held="$held $mine"; else rm -f "$mine"; fi
}

# A ledtui that runs on the board locks one byte of the device. Other programs lock
# bytes of other files, so the inode has to match too, if ls can tell it.
driven_here() {
    offset=$((bus << 7 | $1))
    [ -r /proc/locks ] || return
    while read -r line; do
        case $line in (*OFDLCK*" $offset $offset") ;; (*) continue ;; esac
        # shellcheck disable=SC2046 # the inode and the name
        set -- $(ls -Li "/dev/i2c-$bus" 2>/dev/null)
        case $line in (*"${1:+:$1} $offset $offset") return 0 ;; esac
    done </proc/locks
    return 1
}

# A live process's number and starting time, which no other shares.
identify() {
    read -r stat 2>/dev/null <"/proc/$1/stat" || return
    # shellcheck disable=SC2086 # the fields after its name
    set -- ${stat##*) }
    [ "$1" != Z ] && identity=${stat%% *}-${20}
}
