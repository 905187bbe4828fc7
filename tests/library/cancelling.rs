//! Every codec stops when its work is no longer wanted, in both directions. The benchmark measures how soon.

use bitlens::ErrorKind;
use bitlens::internals::analysis::Request;
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Options, Output, pack, prepare, unpack};
use bitlens::internals::families::registry::CODECS;
use bitlens::internals::source::Source;
use test_support::random::Random;

#[test]
fn every_encoder_and_decoder_asks_its_monitor() {
    let (wanted, cancelled) = (Monitor::default(), Monitor::default());
    cancelled.cancel();
    for &codec in CODECS.iter() {
        let options = Options::defaults(codec);
        let request =
            Request { content: Some(Random(1).prose(3000).into()), ..Request::new(options.clone()) };
        let source = Source::read(&request, &mut Vec::new(), &wanted).unwrap();
        let unit = source.alphabet.unit();
        let packet = pack(&source, &options, &wanted).unwrap();
        let errors = [
            prepare(&options, unit).unwrap().record(&source, 100, &cancelled).err(),
            pack(&source, &options, &cancelled).err(),
            unpack(&packet, &options, &mut Output::open(unit).watched_by(&cancelled)).err(),
        ];
        assert_eq!(
            errors.map(|error| error.map(|error| error.kind())),
            [Some(ErrorKind::Cancelled); 3],
            "{}",
            codec.id
        );
    }
}
