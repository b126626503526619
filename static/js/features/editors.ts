import { editInstance } from "../editing/instance";
import { editPlan } from "../editing/plan";
import { each } from "../lib/dom";

each("#plan-editor", editPlan);
each("#instance-editor", editInstance);
