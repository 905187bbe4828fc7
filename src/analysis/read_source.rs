//! Makes the source that a request asks for.

use num_traits::Zero;

use super::fitting;
use super::request::Request;
use crate::base::error::{Error, Result};
use crate::base::limits::MAX_EDITABLE_BYTES;
use crate::base::monitor::Monitor;
use crate::base::symbol::{Alphabet, Unit};
use crate::base::wording::{grouped, listed, quoted};
use crate::codec::definition::Method;
use crate::codec::options::Role;
use crate::source::bitmap::Bitmap;
use crate::source::content::Content;
use crate::source::message::MessageBuilder;
use crate::source::typed::code::TypedCode;
use crate::source::typed::symbols::{table_alphabet, typed_alphabet};
use crate::source::units::{Cut, Needs};
use crate::source::weights::{WeightTable, Weights};
use crate::source::{Source, blocks};

impl Source {
    pub fn read(request: &Request, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Self> {
        let code = TypedCode::of(&request.options, notes)?;
        // The names of a code that comes alone are its blocks already.
        let is_bare = code.is_some() && request.content.is_none() && request.weights.is_none();
        let size = request.options.number("block").filter(|_| !is_bare).unwrap_or(1) as usize;
        let naming = code.as_ref().filter(|_| size == 1);
        let made_up = naming.map(|code| fitting::weights_for(code, request)).transpose()?.flatten();
        let weights = made_up.as_ref().or(request.weights.as_deref());
        let mut source = Self::read_singles(request, weights, naming, notes, monitor)?;
        if size > 1 && weights.is_some() {
            source = blocks::product(source, size, monitor)?;
        } else if size > 1 {
            source = blocks::counted_in(source, size, notes, monitor)?;
        }
        if request.options.is_changed(Role::Order) && !weights.is_some_and(|table| table.unnamed) {
            source.order.sort_by_key(|&id| source.alphabet.bytes(id));
            source.rank_again();
        }
        if let Some(code) = &code {
            fitting::assign(code, &mut source, request.fold_case, weights.is_some())?;
        }
        Ok(source)
    }

    fn read_singles(
        request: &Request,
        weights: Option<&WeightTable>,
        code: Option<&TypedCode>,
        notes: &mut Vec<String>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let options = &request.options;
        let (needs, table, listing) = match &options.codec().method {
            Method::Table(_) => (Needs::AnySymbols, weights, weights),
            // A stream codec has no use for weights. Their symbols may be its alphabet, or all that
            // there is to show.
            Method::Stream(method) => {
                let offered = weights.filter(|_| options.role(Role::Symbols).is_none_or(str::is_empty));
                let table = offered.filter(|_| request.content.is_none());
                let shares = offered.is_some()
                    && (method.prepare)(options, request.unit_for(method))?.shares_alphabet();
                ((method.needs)(options, request.unit), table, table.or(offered.filter(|_| shares)))
            }
        };
        if table.is_none() && request.weights.is_some() {
            let name = options.codec().name;
            notes.extend(listing.iter().flat_map(|table| table.notes.clone()));
            notes.push(match listing {
                Some(_) => format!("{name} takes only its alphabet from the weights."),
                None => format!("{name} does not use the weights."),
            });
        }

        let nothing = Content::from(String::new());
        let content = request.content.as_ref().or(table.is_none().then_some(&nothing));
        let wants_pixels = needs == Needs::Bits && matches!(request.unit, None | Some(Unit::Bit));
        let bitmap =
            content.filter(|_| wants_pixels).and_then(|content| Bitmap::find(content.bytes(), notes));
        let cut = match &bitmap {
            Some(bitmap) => Some(Cut::Pixels(bitmap)),
            None => content.map(|content| Cut::for_needs(content, request.unit, needs, notes)),
        };

        let splits_letters = content.and_then(Content::text).is_some_and(|text| !text.is_ascii());
        if request.starts_with_all_bytes() && request.unit != Some(Unit::Byte) && splits_letters {
            notes.push("With alphabet=used it codes whole characters.".into());
        }

        let unit = cut.map(Cut::unit).or(request.unit).unwrap_or(Unit::Char);
        let keep_spans = content.is_some_and(|content| content.bytes().len() <= MAX_EDITABLE_BYTES);
        let mut builder = match given_alphabet(request, listing, code, unit)? {
            Some(alphabet) => MessageBuilder::over(alphabet, keep_spans),
            None => MessageBuilder::open(unit, keep_spans),
        };
        if let Some(cut) = cut {
            cut.fitted_to(builder.alphabet()).run(request.fold_case, &mut builder, monitor)?;
        }
        let (alphabet, message) = builder.finish();

        let Some(table) = table else {
            let picture_width = bitmap.map(|bitmap| bitmap.width);
            return Ok(Self { picture_width, ..Self::of_message(alphabet, message) });
        };
        let weights = Weights::from_fractions(table.entries.iter().map(|(_, weight)| weight))?;
        let order = alphabet.ids().collect();
        let source = Self::new(alphabet, weights, cut.map(|_| message), order);
        notes.extend_from_slice(&table.notes);
        source.check_typed_weights(code.is_some(), notes)?;
        Ok(source)
    }

    fn check_typed_weights(&self, has_code: bool, notes: &mut Vec<String>) -> Result<()> {
        if self.distinct == 0 {
            return Err(Error::data("the table has no weight above zero"));
        }
        let weightless = &self.ranked[self.distinct..];
        if let Some(message) = &self.message
            && weightless.iter().any(|&id| message.counts()[id as usize] > 0)
            && let Some(position) = message.iter().position(|id| self.weights.get(id).is_zero())
        {
            let (name, place) = (quoted(&self.name(message.get(position))), grouped(position + 1));
            return Err(Error::data(format!(
                "{name}, symbol {place} of the message, has weight 0 and no codeword"
            )));
        }
        if !weightless.is_empty() && !has_code {
            let names = listed(weightless.iter().map(|&id| quoted(&self.name(id))), 5);
            notes.push(format!("No codeword for {names}: the weight is 0."));
        }
        if !self.weights.are_counts() && !self.weights.sum_to_one() {
            let sum = self.weights.brief(self.weights.total(), 30);
            notes.push(format!("The weights sum to {sum}, not 1, so each is divided by that sum."));
        }
        Ok(())
    }
}

/// The symbols that the message must keep to, if any were typed.
fn given_alphabet(
    request: &Request,
    table: Option<&WeightTable>,
    code: Option<&TypedCode>,
    unit: Unit,
) -> Result<Option<Alphabet>> {
    let (listed, fold_case) = (request.options.role(Role::Symbols), request.fold_case);
    match (table, code, listed) {
        (Some(table), ..) => table_alphabet(&table.entries, table.unnamed, unit, fold_case).map(Some),
        (_, Some(code), _) => table_alphabet(&code.entries, code.unnamed, unit, fold_case).map(Some),
        (.., None | Some("")) => Ok(None),
        (.., Some(listed)) => typed_alphabet(listed, unit, fold_case).map(Some),
    }
}
