#pragma once

#include <parsecheck/parser.hpp>
#include <parsecheck/peg.hpp>
#include <parsecheck/regex.hpp>

#include "oracle/adapter/adapter.hpp"

// A tool in this process, made to speak the adapter protocol, so that one set of judges serves
// both.
namespace parsecheck {

StandIn stand_in_for(api::ParserGenerator& tool);
StandIn stand_in_for(api::RegexEngine& tool);
StandIn stand_in_for(api::DialectEngine& tool);
StandIn stand_in_for(api::PegTool& tool);

}  // namespace parsecheck
