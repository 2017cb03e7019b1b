# SPDX-License-Identifier: GPL-2.0-only
# Bash completion for auxpanel. Commands, options and boards come from its own help.

# Offers those of the arguments that start like the word at the cursor.
_auxpanel_offer() {
	local word

	for word; do
		[[ $word != "${COMP_WORDS[COMP_CWORD]#=}"* ]] || COMPREPLY+=("$word")
	done
}

# The first words of the indented lines under the heading $1.
_auxpanel_section() {
	sed -n "/^$1:/,/^\$/s/^  \([a-z0-9][^ ]*\).*/\1/p"
}

# Offers the paths that exist, or with $1 = names their last parts.
_auxpanel_offer_existing() {
	local form=$1 path

	for path in "${@:2}"; do
		[[ -e $path ]] || continue
		[[ $form != names ]] || path=${path##*/}
		_auxpanel_offer "$path"
	done
}

_auxpanel() {
	local program=$1 command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
	local before=${COMP_WORDS[COMP_CWORD - 1]} help
	local -a words

	COMPREPLY=()
	if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
		mapfile -t words < <("$program" --help | _auxpanel_section Commands)
		_auxpanel_offer "${words[@]}" --help --version
		return
	fi
	help=$("$program" "$command" --help 2> /dev/null) || return
	[[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}

	# What is wanted here: the name that the help gives the option's value, or the operand.
	local wanted=$command pattern="  (-[a-zA-Z], )?$before(, --[a-z-]+)? ([A-Z][A-Za-z]+)"
	if [[ $before =~ ^-[a-zA-Z-]+$ && $help =~ $pattern ]]; then
		wanted=${BASH_REMATCH[3]}
	elif [[ $word == -* ]]; then
		wanted=option
	fi

	case $wanted in
	option)
		mapfile -t words < <(sed -n 's/^  \(-., \|    \)\(--[a-z0-9-]*\).*/\2/p' <<< "$help")
		_auxpanel_offer "${words[@]}" --help
		;;
	NAME)
		mapfile -t words < <(_auxpanel_section Boards <<< "$help")
		_auxpanel_offer "${words[@]}"
		;;
	add | wiring)
		mapfile -t words < <(_auxpanel_section Modules <<< "$help")
		[[ " ${words[*]} " == *" $before "* ]] || _auxpanel_offer "${words[@]}"
		;;
	status)
		mapfile -t words < <(_auxpanel_section Items <<< "$help")
		_auxpanel_offer "${words[@]}"
		;;
	DISPLAY | remove | show | test | clock | bridge)
		_auxpanel_offer_existing names /sys/class/auxdisplay/*
		;;
	attach | flash)
		_auxpanel_offer_existing paths /dev/tty{ACM,USB}* /dev/serial/by-{id,path}/*
		;;
	DEVICE)
		_auxpanel_offer_existing paths /dev/input/event* /dev/input/by-path/*
		;;
	RATE)
		words=(9600 19200 38400 57600 115200 500000)
		[[ $command != attach ]] || words=(250000 500000 1000000)
		_auxpanel_offer "${words[@]}"
		;;
	FILE | image | pages)
		compopt -o default
		;;
	MODEL)
		_auxpanel_offer pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 cm4 cm5
		;;
	FOLDER)
		compopt -o dirnames
		;;
	esac
}

complete -F _auxpanel auxpanel
