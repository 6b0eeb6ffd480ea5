(** An interpreter of parsing expression grammars. It gives [None] if it has to nest more deeply
    than [depth], and otherwise [Some] result. *)

From Parsecheck Require Export Lists.
Import Peg.

Fixpoint interpret bodies depth e (w : word) : option (option word) :=
  match depth with
  | 0 => None
  | S depth =>
      match e with
      | Letter ranges negated =>
          Some match w with
               | a :: w => if xorb negated (contains ranges a) then Some w else None
               | [] => None
               end
      | Call A =>
        match nth_error bodies A with Some e => interpret bodies depth e w | None => None end
      | Skip => Some (Some w)
      | Or e f =>
          match interpret bodies depth e w with Some None => interpret bodies depth f w | r => r end
      | Then e f =>
          match interpret bodies depth e w with
          | Some (Some v) => interpret bodies depth f v
          | r => r
          end
      | Loop f =>
          match interpret bodies depth f w with
          | Some (Some v) => interpret bodies depth e v
          | Some None => Some (Some w)
          | None => None
          end
      | Not e =>
          option_map (fun r => match r with Some _ => None | None => Some w end)
                     (interpret bodies depth e w)
      end
  end.

Lemma interpret_sound bodies depth : forall e w r,
  interpret bodies depth e w = Some r -> gives bodies e w r.
Proof.
  induction depth as [|depth IH]; [easy|]. intros [ranges negated|A| |e f|e f|e|e] w r; simpl.
  4-7: destruct (interpret bodies depth e w) as [[v|]|] eqn:E; [apply IH in E..|easy].
  1: destruct w.
  3: destruct (nth_error bodies A) eqn:rule; [|easy].
  all: intros H; first [apply IH in H|inv H]; eauto using gives.
Qed.

Lemma interpret_complete bodies e w r : gives bodies e w r ->
  exists least, forall depth, least <= depth -> interpret bodies depth e w = Some r.
Proof.
  induction 1 as [| |? ? ? ? rule _ [m IH]| |? ? ? ? _ [m IH]|? ? ? ? _ [m IH] _ [n IH']
                 |? ? ? _ [m IH]|? ? ? ? ? _ [m IH] _ [n IH']|? ? _ [m IH]
                 |? ? ? ? _ [m IH] _ [n IH']|? ? ? _ [m IH]|? ? _ [m IH]];
    first [exists (S (m + n))|exists (S m)|exists 1]; (intros [|depth] enough; [lia|]); simpl;
    now rewrite ?rule, ?IH, ?IH' by lia.
Qed.
