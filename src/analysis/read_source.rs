//! Makes the source that a request asks for.

use super::request::Request;
use super::{fitting, text_bytes};
use crate::base::{
    Alphabet, Error, ErrorKind, MAX_EDITABLE_BYTES, Monitor, Result, Unit, grouped, listed, quoted, visible,
};
use crate::codec::{Role, prepare};
use crate::families::arithmetic::end_symbol;
use crate::source::numbers::{HINT_BYTES, unit_hint};
use crate::source::typed::loose::LooseReader;
use crate::source::typed::ranges;
use crate::source::typed::symbols::{table_alphabet, typed_alphabet};
use crate::source::units::is_typed_bits;
use crate::source::{Content, Cut, MessageBuilder, Needs, Source, TypedCode, WeightTable, blocks, table};

impl Source {
    /// The brackets of a set in the option `symbols` are symbols only if the message needs them.
    pub fn read(request: &Request, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Self> {
        let Some(with_members) = fitting::with_members(request) else {
            return Self::read_signs_or_ranges(request, notes, monitor);
        };
        let known_notes = notes.len();
        notes.extend_from_slice(&with_members.notes);
        match Self::read_as_typed(&with_members, notes, monitor) {
            Err(error) if error.kind() == ErrorKind::Data => {
                notes.truncate(known_notes);
                let is_cancelled = |other: &Error| other.kind() == ErrorKind::Cancelled;
                Self::read_as_typed(request, notes, monitor)
                    .map_err(|other| if is_cancelled(&other) { other } else { error })
            }
            outcome => outcome,
        }
    }

    /// The option `symbols` is taken sign by sign if the message fits that, and else with its ranges.
    fn read_signs_or_ranges(request: &Request, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Self> {
        let known_notes = notes.len();
        let error = match Self::read_as_typed(request, notes, monitor) {
            Ok(source) => {
                notes.extend(unused_range_note(request));
                return Ok(source);
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => error,
        };
        let Some(with_ranges) = fitting::with_ranges(request)? else { return Err(error) };
        notes.truncate(known_notes);
        notes.extend_from_slice(&with_ranges.notes);
        Self::read_as_typed(&with_ranges, notes, monitor)
    }

    fn read_as_typed(request: &Request, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Self> {
        let code = typed_code(request, notes)?;
        // Without a message or weights, a code's names are taken as they are, whatever the block size.
        let has_only_code = code.is_some() && request.content.is_none() && request.weights.is_none();
        let block_size = if has_only_code { 1 } else { request.options.block_size() };
        let code_of_singles = if block_size == 1 { code.as_ref() } else { None };
        let fitted_weights = match code_of_singles {
            Some(code) => fitting::weights_for(code, request)?,
            None => None,
        };
        let fitted_weights = fitted_weights.or_else(|| fitting::by_arguments(request, code.as_ref()));
        let weights = fitted_weights.as_ref().or(request.weights.as_deref());
        let mut source = read_singles(request, weights, code_of_singles, notes, monitor)?;
        if block_size > 1 && weights.is_some() {
            source = blocks::from_weights(source, block_size, monitor)?;
        } else if block_size > 1 {
            source = blocks::from_message(source, block_size, notes, monitor)?;
        }
        if request.options.is_changed(Role::End) {
            let (options, has_table) = (&request.options, weights.is_some());
            source = end_symbol::complete(source, options, has_table, request.fold_case, notes, monitor)?;
        }
        if request.options.is_changed(Role::Order) && !weights.is_some_and(|table| table.unnamed) {
            source.order.sort_by_key(|&id| source.alphabet.bytes(id));
            source.rank_again();
            // A code table reads `order`. Any other codec takes the symbols by their ids.
            if request.options.codec().table_method().is_none() {
                source = source.numbered_in_order(monitor)?;
            }
        }
        if let Some(code) = &code {
            fitting::assign(code, &mut source, request.fold_case, weights.is_some(), notes)?;
        }
        source.has_assumed_weights = has_only_code;
        // The baseline is about single symbols.
        if block_size == 1 {
            source.baseline = request.baseline;
        }
        Ok(source)
    }
}

/// For an option such as `a-z`, which was taken as three symbols.
fn unused_range_note(request: &Request) -> Option<String> {
    let (written, dotted) = ranges::first_range(request.options.role(Role::Symbols)?)?;
    (written != dotted).then(|| {
        format!(
            "In the option symbols, {} is read sign by sign. The range is written {}.",
            quoted(written),
            visible(&dotted)
        )
    })
}

/// The code that was typed as an option, if the codec has such an option and it is filled in.
fn typed_code(request: &Request, notes: &mut Vec<String>) -> Result<Option<TypedCode>> {
    let Some(text) = request.options.role(Role::Code) else { return Ok(None) };
    if text.trim().is_empty() {
        notes.push("No code has been typed, so a fixed-length one stands in.".into());
        return Ok(None);
    }
    let code = table::code(text).map_err(|error| error.at("the code"))?;
    Ok(Some(fitting::code_by_arguments(code, request)))
}

/// The source of single symbols, before any are joined into blocks.
fn read_singles(
    request: &Request,
    table: Option<&WeightTable>,
    code: Option<&TypedCode>,
    notes: &mut Vec<String>,
    monitor: &Monitor,
) -> Result<Source> {
    let needs = request.options.needs(request.unit);
    let table = table_in_use(request, table, notes)?;
    let empty = Content::from(String::new());
    let content = request.content.as_ref().or(table.is_none().then_some(&empty));
    let cut = content.map(|content| Cut::choose(content, request.unit, needs, notes));
    let other_bytes =
        if cut.as_ref().is_some_and(Cut::reads_bytes) { text_bytes::of(request)? } else { None };
    let cut = match &other_bytes {
        Some(bytes) => cut.map(|cut| cut.of_bytes(bytes)),
        None => cut,
    };
    let reads_characters = request.unit.is_none() && matches!(cut, Some(Cut::Bytes(_) | Cut::Chars(_)));
    if reads_characters && table.is_none() && code.is_none() {
        notes.extend(content.and_then(Content::text).and_then(number_hint));
    }
    let splits_characters = content.and_then(Content::text).is_some_and(|text| !text.is_ascii());
    if request.starts_with_all_bytes() && request.unit != Some(Unit::Byte) && splits_characters {
        notes.push("With alphabet=used it codes whole characters.".into());
    }

    let unit = cut.as_ref().map(Cut::unit).or(request.unit).unwrap_or(Unit::Char);
    let mut keep_spans =
        other_bytes.is_none() && content.is_some_and(|content| content.bytes().len() <= MAX_EDITABLE_BYTES);
    let mut picture_width = None;
    if let Some(Cut::Pixels(bitmap)) = &cut {
        // A small PNG file can hold billions of pixels.
        keep_spans &= bitmap.width.saturating_mul(bitmap.height) <= 8 * MAX_EDITABLE_BYTES;
        picture_width = Some(bitmap.width);
    }
    let raster = cut.as_ref().and_then(Cut::raster).filter(|_| matches!(needs, Needs::Samples { .. }));
    let decimals = cut.as_ref().map_or(0, Cut::decimals);
    keep_spans &= !matches!(cut, Some(Cut::Picture(_)));
    let given = given_alphabet(request, table, code, unit, notes)?;
    let has_alphabet = given.is_some();
    let mut builder = match given {
        Some(alphabet) => MessageBuilder::over(alphabet, keep_spans),
        None => MessageBuilder::open(unit, keep_spans),
    };
    let outcome = cut.map_or(Ok(()), |cut| cut.run(request.normalising(), &mut builder, monitor));
    if let Err(error) = outcome {
        let has_names = has_alphabet && unit.is_text() && error.kind() == ErrorKind::Data;
        let Some(text) = content.and_then(Content::text).filter(|_| has_names) else { return Err(error) };
        let (names, _) = builder.finish();
        let (fitted, note) =
            LooseReader::new(&names, request.normalising()).read(text, keep_spans, monitor)?;
        if fitted.len() == 0 {
            return Err(error);
        }
        builder = fitted;
        notes.extend(note);
    }
    let (alphabet, message) = builder.finish();
    let alphabet = alphabet.with_decimals(decimals);

    let uses_counts =
        table.is_some() && content.is_some() && !prepare(&request.options, unit)?.uses().weights;
    let Some(table) = table.filter(|_| !uses_counts) else {
        return Ok(Source { picture_width, raster, ..Source::of_message(alphabet, message) });
    };
    let order = alphabet.ids().collect();
    let source = Source::new(alphabet, table.weights()?, content.map(|_| message), order);
    notes.extend_from_slice(&table.notes);
    check_typed_weights(&source, code.is_some(), notes)?;
    Ok(source)
}

/// Zeros and ones are more likely bits than numbers.
fn number_hint(text: &str) -> Option<String> {
    let start = &text[..text.floor_char_boundary(HINT_BYTES)];
    if is_typed_bits(start) { None } else { unit_hint(text) }
}

/// Many codecs have no use for weights. Such a one keeps the table only if there is no message to show, or
/// if its decoder needs an alphabet and none was typed.
fn table_in_use<'a>(
    request: &Request,
    table: Option<&'a WeightTable>,
    notes: &mut Vec<String>,
) -> Result<Option<&'a WeightTable>> {
    let name = request.options.codec().name;
    if let Some(table) = table
        && request.options.role(Role::Symbols).is_none_or(str::is_empty)
    {
        let uses = prepare(&request.options, request.coded_unit())?.uses();
        if request.content.is_none() || uses.weights {
            return Ok(Some(table));
        }
        if uses.alphabet {
            notes.extend_from_slice(&table.notes);
            notes.push(format!("{name} takes only its alphabet from the weights."));
            return Ok(Some(table));
        }
    }
    if request.weights.is_some() {
        notes.push(format!("{name} does not use the weights."));
    }
    Ok(None)
}

fn check_typed_weights(source: &Source, has_code: bool, notes: &mut Vec<String>) -> Result<()> {
    if source.distinct == 0 {
        return Err(Error::data("the table has no weight above zero"));
    }
    let zero_weighted = &source.ranked[source.distinct..];
    if let Some(message) = &source.message
        && let Some(position) = zero_weighted.iter().filter_map(|&id| message.first(id)).min()
    {
        let name = quoted(&source.name(message.get(position)));
        let cause =
            format!("{name}, symbol {} of the message, has weight 0 and no codeword", grouped(position + 1));
        return Err(Error::data(cause));
    }
    if !zero_weighted.is_empty() && !has_code {
        let names = listed(zero_weighted.iter().map(|&id| quoted(&source.name(id))), 5);
        notes.push(format!("No codeword for {names}: the weight is 0."));
    }
    if !source.weights.are_counts() && !source.weights.sum_to_one() {
        let sum = source.weights.brief(source.weights.total(), 30);
        notes.push(format!("The weights sum to {sum}, not 1, so each is divided by that sum."));
    }
    Ok(())
}

/// The symbols that the message must keep to, if any were typed.
fn given_alphabet(
    request: &Request,
    table: Option<&WeightTable>,
    code: Option<&TypedCode>,
    unit: Unit,
    notes: &mut Vec<String>,
) -> Result<Option<Alphabet>> {
    let alphabet = match (table, code, request.options.role(Role::Symbols)) {
        (Some(table), ..) => table_alphabet(&table.entries, table.unnamed, unit, request.fold_case)?,
        (_, Some(code), _) => table_alphabet(&code.entries, code.unnamed, unit, request.fold_case)?,
        (.., None | Some("")) => return Ok(None),
        (.., Some(symbols)) => typed_alphabet(symbols, unit, request.fold_case, notes)?,
    };
    Ok(Some(alphabet))
}
