# Answers the lines of adapter/regex_driver.py. With the argument `unicode`, strings are UTF-32.
use strict;

my $is_unicode = $ARGV[0] eq 'unicode';
my $compiled;

sub decoded {
    my $bytes = pack 'H*', shift;
    return $is_unicode ? pack('U*', unpack 'V*', $bytes) : $bytes;
}

sub compile {
    my ($pattern) = @_;
    return 'ok' if eval { $compiled = $is_unicode ? qr/$pattern/u : qr/$pattern/; 1 };
    my $cause = $@ =~ s/ in regex.*|\n//sgr;
    return ($cause =~ /longer than|bigger than|Too many nested/ ? 'limit' : 'refused') . " $cause";
}

sub search {
    my ($text, $start) = @_;
    pos($text) = $start;
    return '' unless $text =~ /$compiled/g;
    return join ' ', map { $-[$_] // -1, $+[$_] // -1 } 0 .. $#+;
}

$| = 1;
printf "%vd\n", $^V;
while (my $line = <STDIN>) {
    my ($op, @words) = split ' ', $line;
    my $handler = $op eq 'compile' ? \&compile : \&search;
    print join(';', map { my ($hex, $more) = split /:/; $handler->(decoded($hex), $more) } @words), "\n";
}
