//! The one key table, grouped by task. No two bindings share a key in the same mode.

use crossterm::event::KeyCode::{
    BackTab, Backspace, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up,
};

use super::binding::KeyPress::{Char, Ctrl, Modified, Named};
use super::binding::{Binding, KeyGroup, KeyPress, Mode, command, key};
use crate::study::exercises::Level;
use crate::tui::model::action::Action::{self, InPractice, Open, Step, Tour};
use crate::tui::model::action::{Edit, Move, PracticeAction, StepMove, TourMove};
use crate::tui::model::ids::DialogKind;
use crate::tui::model::state::FAVOURITES;

const BROWSING: &[Mode] = &[Mode::Browsing];
const TYPING: &[Mode] = &[Mode::Typing];
const PANES: &[Mode] = &[Mode::Browsing, Mode::Typing];
const DIALOGS: &[Mode] = &[Mode::Menu, Mode::Field];
const TEXTS: &[Mode] = &[Mode::Typing, Mode::Field, Mode::Answering];
/// All but practice, where the explorer's commands would tell what lies ahead.
const EXPLORING: &[Mode] = &[Mode::Browsing, Mode::Typing, Mode::Menu, Mode::Field];
const TOPICS: &[Mode] = &[Mode::Topics];
const ANSWERING: &[Mode] = &[Mode::Answering];
const SUMMARY: &[Mode] = &[Mode::Summary];
const EXERCISE: &[Mode] = &[Mode::Answering, Mode::Summary];
const PRACTICE: &[Mode] = &[Mode::Topics, Mode::Answering, Mode::Summary];
const ANYWHERE: &[Mode] =
    &[Mode::Browsing, Mode::Typing, Mode::Menu, Mode::Field, Mode::Topics, Mode::Answering, Mode::Summary];

const fn favourite(keys: &'static [KeyPress], place: usize) -> Binding {
    command(keys, Action::Codec(place), FAVOURITES[place].1)
}

const fn moving(keys: &'static [KeyPress], direction: Move, name: &'static str) -> Binding {
    key(ANYWHERE, keys, Action::Move(direction), name)
        .about("Moves the selection in a pane or a list, or the cursor in a text. A click selects too, and the wheel scrolls.")
}

const fn editing(keys: &'static [KeyPress], edit: Edit, name: &'static str) -> Binding {
    key(TEXTS, keys, Action::Edit(edit), name)
        .about("Works while you type, in the message and in a dialog's field.")
}

#[rustfmt::skip]
pub static GROUPS: &[KeyGroup] = &[
    KeyGroup { title: "Learn", bindings: &[
        command(&[Char('T'), Named(F(2))], Tour(TourMove::Toggle), "Take the tour, or leave it")
            .about("A guided path through the course, on the live screens. What you have typed comes back when you leave.")
            .works_in(PANES).hint(PANES, "tour", 2),
        command(&[Char('H')], Open(DialogKind::How), "How the codec works")
            .about("Explains its rule in a few words, and what each of its options does."),
        command(&[Char('S')], Action::LoadBestSample, "Load the codec's best sample")
            .about("Loads the example that shows this codec at its best. Ctrl-Z brings your own input back.")
            .hint(BROWSING, "best sample", 5),
    ]},
    KeyGroup { title: "Follow the steps", bindings: &[
        command(&[Char('.')], Step(StepMove::Forward), "Next step")
            .about("Goes one step forward, and says what happens in it.").paired_hint(", .", "step", 1),
        command(&[Char(',')], Step(StepMove::Back), "Previous step")
            .about("Goes one step back.").paired_hint(", .", "step", 1),
        command(&[Char('<')], Step(StepMove::First), "First step").about("Goes to the start of the work."),
        command(&[Char('>')], Step(StepMove::Last), "Last step").about("Goes to the end of the work."),
        command(&[Char(' ')], Action::Play, "Play or pause the steps")
            .about("Takes one step after another, as an animation.").hint(BROWSING, "play", 4),
        command(&[Char('m')], Action::ToggleForm, "Next stage")
            .about("Shows the next stage of a codec that has several, or Huffman's tree as arrays."),
        command(&[Char('M')], Action::PreviousStage, "Previous stage")
            .about("Shows the stage before, in a codec that has several."),
        command(&[Char('d')], Action::ToggleDecoding, "Decode, or encode again")
            .about("Follows the decoder, on the codec's own output or on a coded text that you type or paste.")
            .hint(BROWSING, "decode", 3),
    ]},
    KeyGroup { title: "Choose the input", bindings: &[
        command(&[Char('i'), Named(Enter)], Action::StartTyping, "Type the message")
            .about("Edits the text of the input. The panes follow every key, and Esc stops.").hint(BROWSING, "edit", 1),
        command(&[Char('s')], Open(DialogKind::Samples), "Choose a sample")
            .about("Lists the samples: worked examples, each with its codec and options.").hint(BROWSING, "samples", 2),
        command(&[Char('o')], Open(DialogKind::Opener), "Open a file")
            .about("Loads a text, a picture or a table of weights, or inspects a compressed file such as gzip, zip, JPEG or MP3.")
            .hint(BROWSING, "open", 3),
        command(&[Char('w')], Open(DialogKind::Weights), "Type weights or a code table")
            .about("Builds the code from counts, frequencies or probabilities, or takes codewords of your own.")
            .hint(BROWSING, "weights", 1),
        command(&[Ctrl('t')], Action::UseAsTable, "Use the text as a table")
            .about("Takes the typed text as the weights or the code that it looks like. For any other text, asks for weights.")
            .works_in(PANES).hint(TYPING, "weights", 1),
        command(&[Char('u')], Open(DialogKind::Units), "Choose the unit")
            .about("Says what one symbol is: a character, a grapheme, a word, a byte, a number or a bit.")
            .hint(BROWSING, "unit", 7),
        command(&[Char('0')], Action::Inspect, "Back to the file's own stream")
            .about("Shows the inside of the compressed file again, after you have tried a codec on its data."),
        command(&[Ctrl('z')], Action::Undo, "Undo")
            .about("Takes back an edit, new weights, or the loading of a sample or a file.")
            .works_in(EXPLORING).hint(TYPING, "undo", 4),
        command(&[Ctrl('y')], Action::Redo, "Redo").about("Brings back what was undone.").works_in(EXPLORING),
    ]},
    KeyGroup { title: "Choose and compare codecs", bindings: &[
        command(&[Char('a')], Open(DialogKind::Codecs), "Choose a codec").about("Lists all codecs, by family."),
        command(&[Ctrl('n')], Action::CycleCodec(1), "Next codec")
            .about("Goes on through the top line, and then through the other codecs.")
            .works_in(EXPLORING).hint(TYPING, "codecs", 1),
        command(&[Ctrl('p')], Action::CycleCodec(-1), "Previous codec")
            .about("Goes back through the codecs.").works_in(EXPLORING),
        command(&[Char('c')], Open(DialogKind::Options), "Change the options")
            .about("The codec's settings, and how the input is counted. The panes follow each change.")
            .hint(BROWSING, "options", 2),
        command(&[Char('|')], Action::TogglePin, "Pin the codec, or unpin it")
            .about("Compares two codecs, or two settings of one, side by side: the next one chosen stands beside this one.")
            .hint(BROWSING, "pin", 4),
        command(&[Char('v')], Open(DialogKind::Compare), "Compare all codecs")
            .about("Ranks them by the size of their output for this input.").hint(BROWSING, "compare", 2),
        command(&[Char('=')], Open(DialogKind::Figures), "Show all figures and notes")
            .about("Entropy, efficiency, redundancy, ratio and the other statistics, each with its meaning."),
    ]},
    KeyGroup { title: "Do an exercise", bindings: &[
        command(&[Char('P')], Action::Practise, "Practise what is on screen")
            .about("Asks you for each step of this input, with these options, and hides all that lies ahead.")
            .hint(BROWSING, "practise", 1),
        command(&[Char('E')], Action::ListTopics, "Practise a topic")
            .about("Lists the topics for practice. Each has new exercises at three levels.").hint(BROWSING, "exercises", 4),
        command(&[Char('x')], Open(DialogKind::Check), "Check a code table or an answer")
            .about("Finds the first wrong step of your coded message. Or is your code prefix-free, optimal, Huffman's? With Kraft's sum.")
            .hint(BROWSING, "check", 3),
        command(&[Char('t')], Action::NextTie, "Take another choice at a tie")
            .about("Where equal weights allow several merges or cuts, takes the next. Anywhere else, goes to the next tie.")
            .hint(BROWSING, "take another", 0),
        command(&[Char('f')], Open(DialogKind::Damage), "Flip the selected bit")
            .about("Shows the damage that an error in the coded message does.").hint(BROWSING, "flip", 6),
        command(&[Char('n')], Action::ToggleQuestions, "Read the tree as questions")
            .about("Shows the code tree as yes/no questions, or as a tree again."),
    ]},
    KeyGroup { title: "Export and share", bindings: &[
        command(&[Char('e')], Open(DialogKind::Export), "Export")
            .about("Saves a worked solution, a table or a slide, as Markdown, LaTeX, TikZ, CSV, SVG, DOT or PNG.")
            .hint(BROWSING, "export", 3),
        command(&[Char('y')], Action::Copy, "Copy the pane").about("Sends the pane's text to the terminal's clipboard."),
        command(&[Ctrl('r')], Action::CopyReopening, "Copy the command to reopen this")
            .about("Sends to the clipboard the command that opens this input and codec, at this step and stage.")
            .works_in(EXPLORING),
    ]},
    KeyGroup { title: "Look closer", bindings: &[
        command(&[Char('z')], Action::Zoom, "Zoom the pane")
            .about("Gives the pane the whole window, or shows all panes again.").hint(BROWSING, "zoom", 4),
        command(&[Char('Z')], Action::ZoomModel, "Zoom the middle pane")
            .about("Gives the tree or other model the whole window, or shows all panes again."),
        command(&[Named(Tab)], Action::CycleFocus(1), "Next pane")
            .about("Moves the focus, so that the arrows work in the next pane.").works_in(PANES).hint(TYPING, "panes", 4),
        command(&[Named(BackTab)], Action::CycleFocus(-1), "Previous pane").about("Moves the focus back.").works_in(PANES),
        command(&[Char('/')], Open(DialogKind::Finder), "Find a symbol")
            .about("Goes to the symbol that you type next: a search in all panes.").hint(BROWSING, "find", 5),
        command(&[Char('b')], Action::ToggleHeat, "Colour the input by bits spent")
            .about("A heat map of what each symbol costs: an equal share of its token's bits."),
        command(&[Char('r')], Action::ToggleSort, "Sort the symbols")
            .about("Puts the rows in the order of their weights, or in that of the table."),
    ]},
    KeyGroup { title: "Lossy codecs and pictures", bindings: &[
        command(&[Char('-')], Action::ChangeQuality(-1), "Lower the quality")
            .about("Loses more, for fewer bits.").paired_hint("- +", "quality", 0),
        command(&[Char('+')], Action::ChangeQuality(1), "Raise the quality")
            .about("Loses less, for more bits.").paired_hint("- +", "quality", 0),
        command(&[Char(']')], Action::ZoomPicture(1), "Magnify the picture")
            .about("Zooms in on the selected place.").paired_hint("[ ]", "magnify", 1),
        command(&[Char('[')], Action::ZoomPicture(-1), "Shrink the picture")
            .about("Zooms out, until all of it is in view.").paired_hint("[ ]", "magnify", 1),
        command(&[Char('p')], Action::ToggleDifference, "Show what was lost")
            .about("Shows the difference between the original and the restored picture.").hint(BROWSING, "difference", 1),
    ]},
    KeyGroup { title: "On the tour", bindings: &[
        command(&[Char('N'), Named(F(4))], Tour(TourMove::Next), "Next stop of the tour")
            .about("Goes on. After the last stop, the tour ends.").works_in(PANES),
        command(&[Char('B'), Named(F(3))], Tour(TourMove::Back), "Previous stop of the tour")
            .about("Goes back one stop, and shows it afresh.").works_in(PANES),
    ]},
    KeyGroup { title: "The codecs in the top line", bindings: &[
        favourite(&[Char('1')], 0), favourite(&[Char('2')], 1), favourite(&[Char('3')], 2),
        favourite(&[Char('4')], 3), favourite(&[Char('5')], 4), favourite(&[Char('6')], 5),
        favourite(&[Char('7')], 6), favourite(&[Char('8')], 7), favourite(&[Char('9')], 8),
    ]},
    KeyGroup { title: "Go back, or leave", bindings: &[
        command(&[Named(Esc)], Action::Escape, "Go back")
            .about("Closes a dialog, stops typing, or leaves the zoom, the steps or the decoder: one at a time.")
            .works_in(EXPLORING).hint(TYPING, "more keys", 0),
        key(EXPLORING, &[Char('?'), Named(F(1))], Open(DialogKind::Palette), "Help: this list")
            .about("Opens and closes this list of commands. Typing finds codecs and samples too.").hint(PANES, "help", 0),
        command(&[Char('q')], Action::Quit, "Quit")
            .about("Exits, and asks first if a long typed text would be lost. In a dialog without a field, closes that.")
            .works_in(&[Mode::Browsing, Mode::Menu]).hint(BROWSING, "quit", 3),
        command(&[Ctrl('c')], Action::Exit, "Quit at once")
            .about("Exits, whatever is open.").works_in(ANYWHERE).hint(TYPING, "quit", 2),
    ]},
    KeyGroup { title: "Keys for moving", bindings: &[
        moving(&[Named(Left), Char('h')], Move::Left, "Move left"),
        moving(&[Named(Right), Char('l')], Move::Right, "Move right")
            .paired_hint_in(&[Mode::Topics, Mode::Answering], "←→", "choose", 2),
        moving(&[Named(Up), Char('k')], Move::Up, "Move up"),
        moving(&[Named(Down), Char('j')], Move::Down, "Move down")
            .paired_hint_in(&[Mode::Topics, Mode::Summary], "↑↓", "scroll", 2),
        moving(&[Named(PageUp)], Move::PageUp, "Move a page up"),
        moving(&[Named(PageDown)], Move::PageDown, "Move a page down"),
        moving(&[Named(Home), Ctrl('a')], Move::RowStart, "Move to the row's start"),
        moving(&[Named(End), Ctrl('e')], Move::RowEnd, "Move to the row's end"),
        moving(&[Char('g'), Modified(Home)], Move::First, "Move to the very start"),
        moving(&[Char('G'), Modified(End)], Move::Last, "Move to the very end"),
        moving(&[Modified(Left)], Move::WordLeft, "Move a word left").works_in(TEXTS),
        moving(&[Modified(Right)], Move::WordRight, "Move a word right").works_in(TEXTS),
    ]},
    KeyGroup { title: "Keys for typing", bindings: &[
        editing(&[Named(Enter)], Edit::Insert('\n'), "Start a new line").works_in(TYPING).about("Works while you type the message."),
        editing(&[Named(Backspace), Ctrl('h')], Edit::Backspace, "Delete the character before"),
        editing(&[Named(Delete)], Edit::Delete, "Delete the character after"),
        editing(&[Ctrl('w'), Modified(Backspace)], Edit::DeleteWord, "Delete a word"),
        editing(&[Ctrl('u')], Edit::Clear, "Clear the text").hint(TYPING, "clear", 5),
    ]},
    KeyGroup { title: "Keys in a dialog", bindings: &[
        key(DIALOGS, &[Named(Enter)], Action::Confirm, "Confirm").about("Takes the chosen row, or what is typed."),
        key(DIALOGS, &[Named(Tab)], Action::Complete, "Complete a name, or change field")
            .about("A dialog's lower border says what Tab does there."),
        key(DIALOGS, &[Ctrl('t'), Char(' '), Char('f')], Action::Toggle, "Switch or flip")
            .about("Switches the question when you check a code, and flips the bit under the cursor when you try damage."),
        key(DIALOGS, &[Ctrl('g')], Action::SwitchOrder, "Least or greatest new word first")
            .about("Says which words are handed out first, when the check completes a code."),
        key(DIALOGS, &[Ctrl('k')], Action::Copy, "Copy what the dialog shows").about("Sends it to the terminal's clipboard."),
    ]},
    KeyGroup { title: "Keys in practice", bindings: &[
        key(&[Mode::Topics, Mode::Answering], &[Named(Enter)], Action::Confirm, "Answer")
            .about("Gives what you have typed, or picks the choice under the cursor. An unreadable answer costs no try.")
            .hint(PRACTICE, "answer", 0),
        key(ANSWERING, &[Char(' ')], Action::Toggle, "Pick a choice")
            .about("Picks the choice that the arrows have led to, or lets go of it. A click does the same."),
        key(ANSWERING, &[Char('h'), Named(F(1))], InPractice(PracticeAction::Hint), "Give a hint")
            .about("Helps with the step. The letter works wherever it cannot start an answer.").hint(ANSWERING, "hint", 1),
        key(ANSWERING, &[Named(Tab)], InPractice(PracticeAction::ShowStep), "Show me")
            .about("Takes the step for you, and explains it.").hint(ANSWERING, "show me", 1),
        key(SUMMARY, &[Char('a')], InPractice(PracticeAction::Again), "Try again")
            .about("In the summary, starts the same exercise afresh.").hint(SUMMARY, "again", 1),
        key(SUMMARY, &[Char('n')], InPractice(PracticeAction::New), "Draw a new exercise")
            .about("In the summary, draws another of the same topic and level.").hint(SUMMARY, "new", 1),
        key(SUMMARY, &[Char('+')], InPractice(PracticeAction::NextLevel), "Go up a level")
            .about("In the summary, draws a harder exercise of the same topic.").hint(SUMMARY, "next level", 2),
        key(SUMMARY, &[Char('t')], Action::ListTopics, "Back to the topics")
            .about("In the summary, lists the topics.").hint(SUMMARY, "topics", 2),
        key(SUMMARY, &[Char('e')], InPractice(PracticeAction::Explore), "Open with all panes")
            .about("In the summary, goes to the explorer. Ctrl-Z brings your own input back.").hint(SUMMARY, "explore", 2),
        key(SUMMARY, &[Char('y')], Action::Copy, "Pass the exercise on")
            .about("In the summary, copies the command that opens it.").hint(SUMMARY, "copy command", 4),
        key(EXERCISE, &[Named(F(2))], InPractice(PracticeAction::Question), "Read the whole question")
            .about("Shows it with all its conventions, or folds it again.").hint(EXERCISE, "question", 3),
        key(EXERCISE, &[Char('z'), Named(F(3))], Action::Zoom, "Enlarge the working or the picture")
            .about("Gives each the whole width in turn.").hint(EXERCISE, "zoom", 3),
        key(TOPICS, &[Char('1')], InPractice(PracticeAction::SetLevel(Level::Plain)), "Level 1")
            .about("In the list of topics, chooses plain exercises."),
        key(TOPICS, &[Char('2')], InPractice(PracticeAction::SetLevel(Level::Exam)), "Level 2")
            .about("In the list of topics, chooses exercises of an exam's size."),
        key(TOPICS, &[Char('3')], InPractice(PracticeAction::SetLevel(Level::Trap)), "Level 3")
            .about("In the list of topics, chooses exercises that hold a trap."),
        key(PRACTICE, &[Named(Esc), Char('q')], Action::Escape, "Leave the practice")
            .about("Goes back to where you came from, and gives no answer away.").hint(PRACTICE, "leave", 0),
    ]},
];
