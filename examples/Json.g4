// JSON as RFC 8259 defines it, for `parsecheck suite` (see docs/parsers/suite.md).
grammar Json;

text    : value EOF ;
value   : object | array | STRING | NUMBER | 'true' | 'false' | 'null' ;
object  : '{' '}' | '{' members '}' ;
members : member | members ',' member ;
member  : STRING ':' value ;
array   : '[' ']' | '[' values ']' ;
values  : value | values ',' value ;

STRING : '"' (~["\\\u0000-\u001F] | '\\' (["\\/bfnrt] | 'u' DIGIT16 DIGIT16 DIGIT16 DIGIT16))* '"' ;
NUMBER : '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? ([eE] [+\-]? [0-9]+)? ;
BLANKS : [ \t\n\r]+ -> skip ;

fragment DIGIT16 : [0-9a-fA-F] ;
