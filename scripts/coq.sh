#!/usr/bin/env bash
# Has Coq prove the theorems from the certificates. See docs/coq.md.
#
#   scripts/coq.sh [two] [five] [six] [exports] [seven] [eight] [plane] [others]
#
# Without an argument it does the first four, which are quick.
# EUCLID1D names a binary to use in place of building one.
set -euo pipefail
cd "$(dirname "$0")/.."

[[ $# -gt 0 ]] || set -- two five six exports
for part in "$@"; do
    if [[ ! $part =~ ^(two|five|six|exports|seven|eight|plane|others)$ ]]; then
        echo "usage: scripts/coq.sh [two] [five] [six] [exports] [seven] [eight] [plane] [others]" >&2
        exit 2
    fi
done

scripts/need.sh coqc coq
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

compile() {
    (cd "$work" && coqc -Q . Euclid1d "$1.v")
}

euclid1d() {
    if [[ -n ${EUCLID1D:-} ]]; then
        "$EUCLID1D" "$@"
    else
        cargo run --release --locked --quiet --bin euclid1d -- "$@"
    fi
}

library=$(sed -n 's|.*/||; s/\.v$//p' coq/_CoqProject | tr '\n' ' ')

# An export carries its own copy of the definitions. With the compiled library in the place of that
# copy, its theorem speaks of the definitions in coq/, as the statements in coq/theorems do.
write_export() {
    local certificate=$1 module=$2
    euclid1d export --to coq "$certificate" >"$work/Whole$module.v"
    {
        echo "From Euclid1d Require Import $library."
        sed '1,/^(\*\* \* The certificate \*)$/d' "$work/Whole$module.v"
    } >"$work/$module.v"
}

import_certificate() {
    echo "Coq runs its checker on certificates/$1.json."
    write_export "certificates/$1.json" "$2"
    compile "$2" >/dev/null
}

# The output of Print Assumptions, which also lists whatever is admitted.
assumptions() {
    printf '%s\nPrint Assumptions %s.\n' "$1" "$2" >"$work/Assumptions.v"
    compile Assumptions
}

# A theorem that does not speak of real numbers has no axioms at all.
only_the_reals() {
    grep -qx 'Closed under the global context' "$work/used" || diff "$work/reals" "$work/used" ||
        fail "$1 and the reals differ in their axioms"
}

accept() {
    local module=$1 theorem
    shift
    compile "$module"
    for theorem in "$@"; do
        assumptions "From Euclid1d Require $module." "$module.$theorem" >"$work/used"
        only_the_reals "$theorem"
        echo "Coq accepts $theorem, with the axioms of the reals and no other."
    done
}

# Damages an export. Coq must stop where the checker answers false, not at a typo.
reject() {
    local module=$1 damage=$2 edit=$3
    sed -E "$edit" "$work/$module.v" >"$work/Damaged.v"
    if compile Damaged >"$work/log" 2>&1; then
        fail "Coq accepts $module with $damage"
    fi
    if ! grep -q 'The term "eq_refl" has type "true = true"' "$work/log"; then
        cat "$work/log" >&2
        fail "Coq rejects $module with $damage for the wrong reason"
    fi
    echo "Coq rejects $module with $damage."
}

two() {
    accept TwoVoters two_rankings two_voters
}

five() {
    import_certificate five-alternatives Five
    import_certificate three-by-six-a ThreeBySix
    accept FiveAlternatives five_alternatives five_is_tight

    reject ThreeBySix "a wrong weight" '0,/Preference [0-9]+/s//&0/'
    reject ThreeBySix "a case left out" '0,/^ +Leaf .*;$/{//d}'
    reject Five "no embedding of four alternatives" '/^ +\[-?[0-9]+(; -?[0-9]+){3}\];$/d'
    reject Five "six for five in the statement" 's/P <= 5/P <= 6/; s/embeddings 5/embeddings 6/'

    # The second checker goes through the whole library, and the standard library below it.
    local module modules=()
    for module in $library FiveAlternatives; do modules+=("Euclid1d.$module"); done
    coqchk -silent -o -Q "$work" Euclid1d "${modules[@]}" 2>&1 | tee "$work/context"
    if grep Euclid1d "$work/context"; then fail "coqchk finds an assumption of ours"; fi
    echo "coqchk accepts the library and FiveAlternatives."
}

six() {
    import_certificate six-alternatives Six
    accept SixAlternatives six_alternatives
    reject Six "an obstruction left out" \
        '/^ +of_rankings 6 o0;$/d; /^ +Obstruction 6 o0 /,/\]\];$/d'
}

seven() {
    [[ -f $work/SixAlternatives.vo ]] || six
    import_certificate seven-alternatives Seven
    accept SevenAlternatives seven_alternatives
}

# It prints the time of each sentence, to show how far it has come.
eight() {
    write_export certificates/eight-alternatives.json Eight
    (cd "$work" && coqc -time -Q . Euclid1d Eight.v)
    assumptions "From Euclid1d Require Eight." Eight.certified >"$work/used"
    only_the_reals "the theorem on eight alternatives"
    echo "Coq accepts the theorem on eight alternatives."
}

plane() {
    import_certificate plane-three-by-eight ThreeByEight
    import_certificate plane-four-by-four FourByFour
    import_certificate plane-three-by-seven ThreeBySeven
    accept ThreeBySevenInThePlane three_by_seven seven_is_tight three_is_tight
}

# The published certificates that no file in coq/theorems uses: obstructions, and the audit's.
others() {
    local certificate count=0
    for certificate in certificates/*/*.json; do
        # The audit has copies of the certificates of the parts above, which are slow.
        case ${certificate##*/} in theorem-m[56].json | theorem-plane-m7-n3.json) continue ;; esac
        write_export "$certificate" Other
        compile Other >"$work/used" || fail "Coq rejects $certificate"
        only_the_reals "$certificate"
        count=$((count + 1))
    done
    echo "Coq accepts $count more certificates."
}

# Does what a user does: runs a command, exports its certificate, and has Coq check that file with
# no library beside it. The file has to call on the given lemma, or it is of another kind.
alone() {
    local module=$1 lemma=$2
    shift 2
    euclid1d "$@" -o "$work/$module.json" >"$work/log" 2>&1 || fail "$(cat "$work/log")"
    write_export "$work/$module.json" "$module"
    grep -q "refine ($lemma " "$work/$module.v" || fail "$module does not use $lemma"
    (cd "$work" && coqc "Whole$module.v") >"$work/used"
    only_the_reals "$module"
    echo "Coq accepts $module as it is exported."
}

exports() {
    local reversed=("a ballot reversed" 's/^Definition b0 : list nat :=/& rev/')
    local alike=("all ballots alike" 's/^(Definition b[1-9][0-9]* : list nat :=).*/\1 b0./')
    local in_the_plane=(decide --dimensions 2)

    alone Line axis_embedding_sound decide examples/same-top.soc --axis 3,1,2
    reject Line "the axis reversed" '/is_euclidean_on_axis :/,+1s/\[a2; a0; a1\]/[a1; a0; a2]/'
    alone NoLine axis_refutation_sound decide examples/three-by-six-a.soc --axis 2,1,3,4,5,6
    reject NoLine "another axis" '/is_not_euclidean_on_axis :/,+1s/\[a1; a0;/[a0; a1;/'

    alone MostVoters largest_part_sound nearest examples/survey.csv
    reject MostVoters "a higher lower bound" 's/counts 197 197/counts 198 197/'
    reject MostVoters "a lower upper bound" 's/counts 197 197/counts 197 196/'
    alone MostAlternatives largest_part_sound nearest examples/gamma.soc \
        --drop alternatives --to single-crossing
    reject MostAlternatives "${alike[@]}"

    alone Contains occurrence_sound contains gamma examples/gamma.soc
    reject Contains "${alike[@]}"
    alone Avoids avoidance_sound contains alpha examples/three-by-six-a.soc
    reject Avoids "${reversed[@]}"
    alone Precludes preclusion_sound contains alpha examples/narrow-30x40.soc
    reject Precludes "${reversed[@]}"

    alone Map map_sound "${in_the_plane[@]}" examples/three-by-six-a.soc
    reject Map "${reversed[@]}"
    alone NoMapByFourPoints four_points_sound "${in_the_plane[@]}" examples/three-by-eight.soc
    reject NoMapByFourPoints "${alike[@]}"
    alone NoMapByCycle plane_cycle_sound "${in_the_plane[@]}" examples/four-by-four.soc
    reject NoMapByCycle "${alike[@]}"
    printf '%s\n' eabdc decba adebc eacbd baedc aebdc abdce | sed 's/\B/>/g' >"$work/seven.txt"
    alone NoMapByOrderType order_types_sound "${in_the_plane[@]}" "$work/seven.txt"
    reject NoMapByOrderType "${alike[@]}"

    alone LineTheorem covering_without_obstructions prove --alternatives 5 --max-voters 2
    reject LineTheorem "six for five" 's/P <= 5/P <= 6/; s/embeddings 5/embeddings 6/'
    alone PlaneTheorem triples_sound prove --dimensions 2 --alternatives 4 --max-voters 3
    reject PlaneTheorem "a map left out" 's/; m[0-9]+\]/]/'
}

# Modules have different names, so one folder can hold them all.
find coq -name '*.v' -exec cp -t "$work" {} +
for module in $library; do compile "$module"; done
assumptions "From Coq Require Rdefinitions Rbasic_fun.
Definition reals := (Rdefinitions.Rminus, Rdefinitions.Rlt, Rbasic_fun.Rabs)." reals >"$work/reals"
echo "Coq accepts the library. The standard library's real numbers rest on these."
cat "$work/reals"

for part in "$@"; do
    case $part in
    two) two ;;
    five) five ;;
    six) six ;;
    exports) exports ;;
    seven) seven ;;
    eight) eight ;;
    plane) plane ;;
    others) others ;;
    esac
done
