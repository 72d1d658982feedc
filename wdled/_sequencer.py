"""``play`` on the WD315x, whose patterns hold one pulse and so need nothing more."""

from ledcore._sequence import Sequencer

attach = Sequencer
