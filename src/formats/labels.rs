//! What a label says about the cells beside it, and how a name avoids passing for a label.

use std::borrow::Cow;

use super::Role;
use super::text::starts_comment;

const COSTS: &str = "cost costs price prices weight weights kosten preis gewicht coût coûts cout \
    prix coste costes costo costi custo koszt cena kostnad maliyet стоимость цена 成本 费用 コスト 費用 비용";
const TOTALS: &str = "total totals sum summe gesamt grandtotal totalcost";
/// What describes a place, and is not its price.
const DESCRIPTIONS: &str = "objectid fid zip zipcode postcode fips geoid phone year area count units \
    households population elevation altitude x y lat lon long lng latitude longitude";
/// What a sheet for a spreadsheet's solver has around the matrix: sums, the answer, and remarks.
const EXTRAS: &str = "lhs covered coverage \
    timescovered selected chosen decision decisions solution population note notes remark remarks \
    comment comments description";
/// The right-hand side of a row's constraint.
const NEEDS: &str = "rhs required requirement requirements needed demand";
/// Words that say how often a row must be covered, alone or in a label such as "min_times".
const TARGETS: &str = "target targets times min minimum atleast least multiplicity redundancy need \
    needs needed required requirement requirements quota";
const REQUIRED: &str = "required require existing exists exist mandatory compulsory lockedin lockin \
    locked fixed fixedin fixedopen forced forcedin forcein mustuse mustopen musthave mustinclude \
    mustbuild alreadyopen alreadybuilt alreadyexists built preselected predefined preexisting";
const FORBIDDEN: &str = "forbidden forbid lockedout lockout excluded exclude banned prohibited \
    unavailable notavailable notallowed disallowed blocked closed fixedout forcedout forceout";
const ALLOWED: &str = "allowed available permitted eligible";
/// What the sets are called.
pub(super) const SETS: &str = "set sets subset subsets column columns col cols site sites facility facilities \
    station stations store stores depot depots candidate candidates warehouse warehouses center \
    centre hub supplier shift shifts crew pairing test tests sensor menge mengen conjunto conjuntos";
/// What the things to cover are called.
const ELEMENTS: &str = "element elements item items row rows member members cover covers covered \
    demand demands customer customers client clients district districts tract zone zones feature \
    features requirement requirements skill skills task tasks flight flights elemente elemento elementos";
const NAMES: &str = "name names label id ids no nr number index key code nome nombre nom";
const TITLES: &str = "exercise problem example instance homework question assignment sheet table \
    figure chapter title übung aufgabe beispiel exercice ejercicio exercício esercizio";

const X: &str = "x xcoord xcoordinate coordx xpos posx pointx easting east xkm xm";
const Y: &str = "y ycoord ycoordinate coordy ypos posy pointy northing north ykm ym";
const LONGITUDE: &str = "lon long lng longitude longitud längengrad";
const LATITUDE: &str = "lat latitude latitud breitengrad";
const FROM: &str = "from origin orig source src input start von desde origen";
const TO: &str = "to destination dest dst target end nach hasta destino";
const LENGTHS: &str = "distance distances dist length km kilometers kilometres miles meters metres \
    distanz entfernung distancia distância";
const DURATIONS: &str = "time duration minutes mins seconds hours traveltime drivetime zeit tiempo";

/// The table from labels to roles. Each role has its kinds of label, from the plainest on, and this
/// is the first that the label is of. Whoever asks must see that the cells agree.
pub(super) fn rank(label: &str, role: Role) -> Option<usize> {
    let (is, has) = (|list| is_wholly(list, label), |list| mentions(list, label));
    let kinds: &[bool] = match role {
        _ if is_guarded(label) => &[],
        Role::Name => &[is("name names label"), is_for_names(label)],
        Role::Set => &[is_for_sets(label)],
        Role::Element => &[is_for_elements(label)],
        Role::Mark => &[is("value covers covered mark")],
        Role::Cost => &[is_cost(label), has("cost costs kosten"), mentions_cost(label)],
        Role::Weight => &[is_weight(label), is("households people persons")],
        Role::Times => &[is("target targets mintimes mincover"), mentions_target(label)],
        Role::X => &[is(X)],
        Role::Y => &[is(Y)],
        Role::Lat => &[has(LATITUDE)],
        Role::Lon => &[has(LONGITUDE)],
        Role::Radius => &[has("radius"), is_radius(label)],
        Role::From => &[has(FROM)],
        Role::To => &[has(TO)],
        Role::Distance => &[
            has(LENGTHS) && !is_radius(label),
            has(DURATIONS) || is("min"),
            mentions_cost(label),
            is("d value"),
        ],
        Role::Required | Role::Forbidden | Role::Allowed => &[flag(label) == Some(role)],
        Role::Ignore => &[is_extra(label)],
    };
    kinds.iter().position(|&is_so| is_so)
}

pub(super) fn says(label: &str, role: Role) -> bool {
    rank(label, role).is_some()
}

/// Whether the label is of one of the role's first two kinds: "Fixed cost" is, and "Price Hill" is not.
pub(super) fn says_clearly(label: &str, role: Role) -> bool {
    rank(label, role).is_some_and(|rank| rank < 2)
}

pub(super) fn says_plainly(label: &str, role: Role) -> bool {
    rank(label, role) == Some(0)
}

/// A label's words in lower case, without a unit in brackets. "minTimes" has two.
pub(super) fn words(label: &str) -> Vec<String> {
    let before_unit = label.split(['(', '[']).next().unwrap_or(label);
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for letter in before_unit.chars().take(200) {
        if letter.is_alphanumeric() {
            if !previous.is_alphanumeric() || previous.is_lowercase() && letter.is_uppercase() {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.extend(letter.to_lowercase()));
        }
        previous = letter;
    }
    words
}

/// Every name of a large file comes here, and a search is much quicker than splitting the list.
pub(super) fn is_among(list: &str, word: &str) -> bool {
    list.contains(word) && list.split(' ').any(|known| known == word)
}

/// Whether the label, without its spaces and signs, is a word of the list.
pub(super) fn is_wholly(list: &str, label: &str) -> bool {
    !label.contains(char::is_numeric) && is_among(list, &words(label).concat())
}

/// Whether one of the label's words is in the list.
pub(super) fn mentions(list: &str, label: &str) -> bool {
    words(label).iter().any(|word| !word.starts_with(char::is_numeric) && is_among(list, word))
}

/// "Cost", "COSTS:", "cost (€)".
pub(super) fn is_cost(label: &str) -> bool {
    is_among(COSTS, &words(label).concat())
}

/// "Fixed cost", "cost per year"; but "Cost centre" may be a name, so the cells must agree.
pub(super) fn mentions_cost(label: &str) -> bool {
    mentions(COSTS, label)
}

/// "RHS", "Required".
pub(super) fn is_need(label: &str) -> bool {
    !is_guarded(label) && is_wholly(NEEDS, label)
}

/// "target", "min_times", "Staff needed"; but Target may be a name, so the cells must agree.
pub(super) fn mentions_target(label: &str) -> bool {
    !is_guarded(label) && has_target_look(label)
}

fn has_target_look(label: &str) -> bool {
    const FILLERS: &str = "mintimes mincover mincoverage cover covers coverage covered staff workers \
        agents people number num no of to be at count level";
    if label.contains(char::is_numeric) {
        return false;
    }
    let words = words(label);
    (mentions(TARGETS, label) || mentions("mintimes mincover mincoverage", label))
        && words.iter().all(|word| is_among(TARGETS, word) || is_among(FILLERS, word))
}

/// "existing", "is_required", "locked_out", "Existing site?".
pub(super) fn flag(label: &str) -> Option<Role> {
    flag_look(label).filter(|_| !is_guarded(label))
}

fn flag_look(label: &str) -> Option<Role> {
    if label.contains(char::is_numeric) {
        return None;
    }
    let mut words = words(label);
    words.retain(|word| !is_among("is flag loc location", word) && !is_among(SETS, word));
    let lists =
        [(REQUIRED, Role::Required), (FORBIDDEN, Role::Forbidden), (ALLOWED, Role::Allowed)];
    lists.into_iter().find(|(list, _)| is_among(list, &words.concat())).map(|(_, flag)| flag)
}

/// What a word in a column such as "status" says about its set.
pub(super) fn status(cell: &str) -> Option<Role> {
    let is_candidate = is_wholly("candidate optional potential proposed possible new", cell);
    flag(cell).or(is_candidate.then_some(Role::Allowed))
}

pub(super) fn may_be_status(label: &str) -> bool {
    mentions("status state type kind category role", label)
}

/// "Status" or "Facility type", over nothing but words such as required and candidate.
pub(super) fn is_status(label: &str, cells: impl Iterator<Item = impl AsRef<str>>) -> bool {
    let mut filled = cells.filter(|cell| !cell.as_ref().is_empty()).peekable();
    may_be_status(label)
        && filled.peek().is_some()
        && filled.all(|cell| status(cell.as_ref()).is_some())
}

/// "Population", "demand", "total_pop_2020". Demand 1 is a name.
pub(super) fn is_weight(label: &str) -> bool {
    const WEIGHTS: &str = "weight weights gewicht demand population pop inhabitants residents \
        einwohner habitants habitantes población poblacion população";
    let is_year = |digits: &str| digits.len() == 4 && ("1900".."2100").contains(&digits);
    let mut numbers = label.split(|at: char| !at.is_numeric()).filter(|at| !at.is_empty());
    !is_guarded(label) && numbers.all(is_year) && {
        let mut words = words(&label.replace(char::is_numeric, " "));
        words.retain(|word| !is_among("total tot est estimate count census", word));
        is_among(WEIGHTS, &words.concat())
    }
}

/// "radius", "Range (km)", "reach_miles".
fn is_radius(label: &str) -> bool {
    let mut words = words(label);
    words.retain(|word| !is_among("km m mi miles ft", word));
    let is_range = !label.contains(char::is_numeric) && is_among("range reach", &words.concat());
    !is_guarded(label) && (is_range || mentions("radius radii rayon raggio raio", label))
}

/// What programs and people write where there is nothing.
pub(super) fn is_missing(cell: &str) -> bool {
    ["none", "n/a", "#n/a", "null", "nan", "nil", "-", "–", "—"]
        .iter()
        .any(|at| cell.eq_ignore_ascii_case(at))
}

/// What is more likely said of each set than the name of a thing to cover.
pub(super) fn is_property(label: &str) -> bool {
    is_wholly("capacity", label) || is_switch(label)
}

/// "active": what may say whether a set can be chosen.
pub(super) fn is_switch(label: &str) -> bool {
    is_wholly("active enabled instock inactive disabled", label)
}

/// "fee", "Annual rent": what is paid for something, though not always for a set.
pub(super) fn may_be_price(label: &str) -> bool {
    mentions("fee fees rent expense expenses charge salary wage capex", label)
}

/// What is more likely said of each place than the name of one.
pub(super) fn is_quantity(label: &str) -> bool {
    const QUANTITIES: &str = "fee fees rent expense budget capacity supply backup priority score year \
        id households calls incidents area average mean median nearest closest max maximum";
    is_wholly(QUANTITIES, label)
}

/// "Total", "Average".
pub(super) fn is_total(label: &str) -> bool {
    !is_guarded(label) && (is_wholly(TOTALS, label) || is_wholly("average mean count", label))
}

/// "zip", "Notes", "pop2020": what is known to be no cost and no mark.
pub(super) fn is_description(label: &str) -> bool {
    let stem = label.trim_end_matches(char::is_numeric);
    is_extra(label)
        || is_weight(stem)
        || is_radius(label)
        || mentions(NAMES, label)
        || mentions(DESCRIPTIONS, stem)
}

/// "Total", "Selected", "Build?": the cells beside it are no part of the matrix.
pub(super) fn is_extra(label: &str) -> bool {
    !is_guarded(label) && has_extra_look(label)
}

fn has_extra_look(label: &str) -> bool {
    let is_question = label.ends_with('?') && is_wholly("open build use select choose", label);
    is_question || [TOTALS, EXTRAS, NEEDS].iter().any(|list| is_wholly(list, label))
}

/// Whether the label is one of the list's words, alone or with "id" or "name".
fn names_one_of(list: &str, label: &str) -> bool {
    let words = words(label);
    let is_listed = |word: &String| {
        is_among(list, word) || word.strip_suffix("id").is_some_and(|stem| is_among(list, stem))
    };
    words.iter().any(is_listed)
        && words.iter().all(|word| is_listed(word) || is_among(NAMES, word) || word == "point")
}

/// "set", "Site ID".
pub(super) fn is_for_sets(label: &str) -> bool {
    names_one_of(SETS, label)
}

/// "elements", "customer_name".
pub(super) fn is_for_elements(label: &str) -> bool {
    names_one_of(ELEMENTS, label)
}

/// "name", "id".
pub(super) fn is_for_names(label: &str) -> bool {
    is_wholly(NAMES, label) || label == "#"
}

/// What may stand in the corner of a matrix, over the names of places.
pub(super) fn is_for_places(label: &str) -> bool {
    mentions("from to node place point city town zip postcode distance time", label)
}

/// "U", "Universe X", "elements", "states_needed": the list of all that is to be covered.
pub(super) fn is_universe(label: &str) -> bool {
    matches!(label, "U" | "u" | "Ω" | "𝒰")
        || mentions("universe universal universum universo univers needed", label)
        || is_wholly("elements items allelements allitems groundset grundmenge tocover", label)
}

/// "wanted", "S[target]": a list that may be what is asked for.
pub(super) fn is_request(label: &str) -> bool {
    mentions("wanted target goal request requested query all", &label.replace(['[', '('], " "))
}

/// "c", "w": what a textbook calls its costs.
pub(super) fn is_cost_letter(label: &str) -> bool {
    matches!(label, "c" | "w")
}

/// For a word beside a size, such as "n" or "elements": whether it counts the sets or the elements, if it says.
pub(super) fn size_of(word: &str) -> Option<Option<Role>> {
    let lists = [
        (
            "rows elements items universe linhas zeilen elemente filas elementos lignes",
            Some(Role::Element),
        ),
        (
            "columns cols sets subsets colunas spalten mengen columnas conjuntos colonnes",
            Some(Role::Set),
        ),
        ("n m p set num number nb no of size count", None),
    ];
    lists.into_iter().find(|(list, _)| is_wholly(list, word)).map(|(_, side)| side)
}

/// "source", "node2": an end of an edge. Origins and destinations are those of trips.
pub(super) fn is_end(label: &str) -> bool {
    const ENDS: &str = "from to source target src dst u v node vertex id start end head tail";
    mentions(ENDS, label.trim_end_matches(char::is_numeric))
}

/// "constraints": a collection of lists that are the things to cover.
pub(super) fn is_for_rows(label: &str) -> bool {
    is_wholly("rows constraints", label)
}

/// "Exercise 2", "Table 3: driving times".
pub(super) fn is_title(line: &str) -> bool {
    words(line).first().is_some_and(|first| is_among(TITLES, first))
}

/// Whether a spreadsheet would run this name as a formula, or we would take it for a label.
fn needs_guard(name: &str) -> bool {
    let name = name.trim_start_matches('\'');
    name.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || starts_comment(name)
        || mentions_cost(name)
        || has_extra_look(name)
        || has_target_look(name)
        || flag_look(name).is_some()
}

/// A name as a CSV cell that stays text and reads back the same.
pub(crate) fn cell_for(name: &str) -> Cow<'_, str> {
    let text = if needs_guard(name) { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    // Any of these may be what a spreadsheet splits at.
    if text.contains([',', ';', '|', '"']) { in_quotes(&text).into() } else { text }
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// The name in a cell, without the apostrophe that guards it.
pub(super) fn name_in(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}

pub(super) fn is_guarded(cell: &str) -> bool {
    name_in(cell).len() < cell.len()
}
