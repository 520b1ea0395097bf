// English words of user interfaces. In another language only the same wording, or a lasting attribute, finds a successor.

/** Each line is one meaning. The first word stands for the others. */
const ACTIONS = `
  signin login logon
  signout logout logoff
  signup register join
  save store
  submit
  send
  apply
  update
  confirm
  ok okay yes
  no
  cancel abort
  close dismiss
  delete remove trash erase destroy bin del
  edit change modify pencil pen
  add create new plus
  search find magnifier
  filter
  next forward
  previous prev
  back
  continue proceed
  execute run
  view show
  hide
  open
  expand
  collapse
  copy duplicate clone
  clear reset
  refresh reload
  enable activate
  disable deactivate
  accept approve agree allow
  reject decline deny
  buy purchase
  choose select pick
  start begin
  stop
  finish done
  authorize authorise
  checkout
  pay
  import
  export
  upload
  download
  print
  preview
  publish
  unpublish
  archive
  restore
  share
  move
  rename
  undo
  redo
  revert
  discard
  skip
  retry
  reply
  lock
  unlock
  block
  subscribe
  unsubscribe
  follow
  unfollow
  pause
  resume
  sort
  help
  history
  increase increment
  decrease decrement minus
  deselect unselect`;

const THINGS = `
  cart basket bag trolley
  email mail
  username userid
  phone telephone tel mobile
  settings setting preference option configuration
  postcode zip zipcode postalcode
  surname lastname familyname
  firstname givenname forename
  quantity qty
  home homepage
  documentation doc
  password passwd pwd passphrase`;

/** Words that make another thing of the same word: "Save" and "Save draft", "Password" and "Confirm password". */
const QUALIFIERS = `draft all another other as and or later selected more less first last old current again repeat retype
  confirmation billing shipping delivery min minimum max maximum from until end advanced bulk default not don without
  anyway permanently only guest secondary alternative backup middle up down left right ascending descending off failed
  failure error invalid wrong never unable cannot`;

/** Words that a rewording adds or drops with no change of meaning. */
const FILLERS = `a an the it your my our this to of for please now here click enter type go button link field icon s`;

/** Two or three words that mean one. */
export const PHRASES =
  /\b(?:(?:sign|log)(?:ed|ged)? (?:in|on|out|off|up)|check out|user (?:name|id)|e mail|(?:first|last|given|family) name|(?:zip|postal|post) code|home page)\b/g;

function meanings(lines: string): Map<string, string> {
  return new Map(
    lines.split('\n').flatMap((line) => {
      const words = line.trim().split(' ');
      return words.map((word) => [word, words[0] ?? word] as const);
    }),
  );
}

const wordSet = (text: string): Set<string> => new Set(text.split(/\s+/));

export const MEANINGS = meanings(ACTIONS + THINGS);
export const ACTION_WORDS = new Set(meanings(ACTIONS).values());
export const QUALIFIER_WORDS = wordSet(QUALIFIERS);
export const FILLER_WORDS = wordSet(FILLERS);

/** Qualifiers that make another button, as in "Save and close", but not another label or message. */
export const JOINING_WORDS = ['and', 'or', 'as', 'from', 'all', 'more'];

/** Each of these sends a form, so with the same lasting attribute one may follow another. */
export const SENDING_WORDS = wordSet(
  'save submit send apply update confirm ok continue finish execute add signin search',
);

/** These need no such attribute, on a form's submit button. */
export const SAVING_WORDS = wordSet('save submit update apply');

/** A word that may be added to any of those, as in "Save changes". */
export const SENT_THINGS = wordSet('edit form address number');

/** States that a locator may ask for. Each line is one state, in the words that class names and attributes use for it. */
export const STATES = meanings(`
  active selected current
  checked
  pressed
  completed complete done finished
  disabled
  enabled
  expanded open opened
  collapsed closed
  editing
  loading busy
  sorted
  ascending asc
  descending desc
  unread
  empty
  success ok positive
  error errors errornote errorlist danger invalid failure failed negative
  warning warn`);

/** On a button these are only its colour. */
export const TONES = wordSet('success error warning');
