term: Predictor
age: Age, per year
sexM: Male sex
vent: Ventilated
dose: High dose
p.value: p
