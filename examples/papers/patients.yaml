arm.case: Cases
arm.control: Controls
age: Age (years)
male: Sex
male.0: Female
male.1: Male
unit: Unit
unit.surgical: Surgical
unit.medical: Medical
diabetes: Diabetes
diabetes.0: "No"
diabetes.1: "Yes"
