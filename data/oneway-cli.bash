# Bash completion for oneway-cli. Commands and options come from its own help.
_oneway_cli() {
  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices=
  local measures='shortcuts total-time local-trip cost reversals mean-trip longest-trip radius mean-distance longest-distance'

  # Bash splits --goal=strong into three words.
  if [ "$word" = = ]; then
    word=
  elif [ "$option" = = ]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if [ "$COMP_CWORD" = 1 ]; then
    choices=$(LC_ALL=C "${COMP_WORDS[0]}" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$(LC_ALL=C "${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z-]*')
  else
    case $option in
      --goal) choices='strong cyclic acyclic' ;;
      --rule) choices='all some one' ;;
      --decide) choices='existing local all' ;;
      --length-unit) choices='m km ft yd mi' ;;
      --extent) choices='changes area everything' ;;
      --style) choices='map plain' ;;
      --paper) choices='a4 letter a3' ;;
      --allow) choices='one-way filter one-way,filter' ;;
      --where) choices="together either inflow trip $measures" ;;
      --by | --order-by | --show)
        case ${COMP_WORDS[1]}$option in
          export--show) choices='changes shortcuts scenery flows flow-change changes,flow-change changes,scenery changes,shortcuts,scenery none' ;;
          suggest*) choices='shortcuts total-time' ;;
          count*) choices=reversals ;;
          # After a comma comes another measure.
          *) choices=$(compgen -P "${word%"${word##*,}"}" -W "$measures") ;;
        esac
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _oneway_cli oneway-cli
